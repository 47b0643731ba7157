namespace Xri.Engine.Resolution;

/// <summary>Tries alternatives in order until one works.</summary>
internal static class Failover
{
    /// <summary>
    /// Tries each alternative on a branch of its own, and adopts the branch that works. If all fail, the error is the
    /// most telling one. <paramref name="goesOn"/> says which failures are worth another try; by default, all are.
    /// </summary>
    /// <remarks>A lone alternative needs no branch, since nothing is tried after it.</remarks>
    public static Task<TResult> FirstAsync<T, TResult>(
        ResolutionContext context,
        IReadOnlyList<T> alternatives,
        Func<T, ResolutionContext, Task<TResult>> attempt,
        Func<XriException, bool>? goesOn = null
    ) => alternatives is [var only] ? attempt(only, context) : TryEachAsync(context, alternatives, attempt, goesOn);

    /// <summary>The main failure, with the others in its message.</summary>
    public static XriException Summarize(IReadOnlyList<XriException> failures, int main)
    {
        if (failures.Count == 1)
        {
            return failures[0];
        }

        var others = failures.Where((_, index) => index != main).Select(Mention);
        return new XriException(failures[main], $"{failures[main].Message} Also tried: {string.Join(", ", others)}.");
    }

    public static int IndexOfMostTelling(IReadOnlyList<XriException> failures) =>
        Enumerable.Range(0, failures.Count).OrderBy(index => RankOf(failures[index])).First();

    /// <summary>An authority's "no" comes first, then a server that is down, and last one that was not tried.</summary>
    public static int RankOf(XriException failure) =>
        failure.Code switch
        {
            XriErrorCode.NameNotFound => 0,
            XriErrorCode.UnsupportedScheme or XriErrorCode.HttpsRequired => 2,
            _ => 1,
        };

    private static async Task<TResult> TryEachAsync<T, TResult>(
        ResolutionContext context,
        IReadOnlyList<T> alternatives,
        Func<T, ResolutionContext, Task<TResult>> attempt,
        Func<XriException, bool>? goesOn
    )
    {
        var failures = new List<XriException>();
        foreach (var alternative in alternatives)
        {
            if (failures.Count == ResolutionLimits.Alternatives)
            {
                var summary = Summarize(failures, IndexOfMostTelling(failures));
                var limit =
                    $"There are more addresses, but only the first {failures.Count} are tried: that is the limit.";
                throw new XriException(summary, $"{summary.Message} {limit}");
            }

            try
            {
                var branch = context.Branch();
                var result = await attempt(alternative, branch).ConfigureAwait(false);
                context.Adopt(branch);
                return result;
            }
            catch (XriException failure) when (goesOn?.Invoke(failure) ?? true)
            {
                failures.Add(failure);
            }
        }

        throw Summarize(failures, IndexOfMostTelling(failures));
    }

    private static string Mention(XriException failure) =>
        failure.Uri is null ? failure.ErrorId : $"{DisplayText.Quote(failure.Uri)} ({failure.ErrorId})";
}
