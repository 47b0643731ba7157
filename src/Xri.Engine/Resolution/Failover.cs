namespace Xri.Engine;

/// <summary>Tries alternatives in order until one works.</summary>
internal static class Failover
{
    /// <summary>
    /// If all fail, the error is the most telling one, with the others in its message.
    /// <paramref name="goesOn"/> says which failures another alternative could mend; by default, all.
    /// </summary>
    public static async Task<TResult> FirstAsync<T, TResult>(
        Walk walk,
        IEnumerable<T> alternatives,
        Func<T, Task<TResult>> attempt,
        Func<XriException, bool>? goesOn = null
    )
    {
        var failures = new List<XriException>();
        var wasPublic = walk.HasBeenPublic;
        foreach (var alternative in alternatives.Take(XriLimits.Mirrors))
        {
            try
            {
                return await attempt(alternative).ConfigureAwait(false);
            }
            catch (XriException failure) when (goesOn?.Invoke(failure) ?? true)
            {
                // A server that failed has had no say in which alternative comes next.
                walk.HasBeenPublic = wasPublic;
                failures.Add(failure);
            }
        }

        // An authority's "no such name" says more than a mirror that is down, and that says more than one that was not tried.
        var main = failures
            .OrderBy(failure =>
                failure.Code switch
                {
                    XriErrorCode.NameNotFound => 0,
                    XriErrorCode.UnsupportedScheme or XriErrorCode.HttpsRequired => 2,
                    _ => 1,
                }
            )
            .First();
        var others = failures
            .Where(failure => failure != main)
            .Select(failure => $"{DisplayText.Quote(failure.Uri ?? "")} ({failure.ErrorId})");
        throw failures.Count == 1
            ? main
            : new XriException(main, $"{main.Message} Also tried: {string.Join(", ", others)}.");
    }
}
