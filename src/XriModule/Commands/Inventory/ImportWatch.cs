namespace XriModule;

/// <summary>
/// Lets an export learn that an import has failed since its pipeline started. PowerShell creates every cmdlet of a
/// pipeline before it runs any, and runs nested pipelines on the same thread. So a watch that is a field of the cmdlet
/// sees the imports upstream and inside script blocks, and none of earlier statements or other runspaces.
/// </summary>
internal sealed class ImportWatch
{
    private static long s_failures;

    [ThreadStatic]
    private static Failure? s_latest;

    private readonly long _failuresBefore = Interlocked.Read(ref s_failures);

    /// <summary>The last file that an import in the pipeline could not read, or null if there is none.</summary>
    public string? FailedSource => s_latest?.Number > _failuresBefore ? s_latest.Source : null;

    /// <summary>Notes that rows are missing from the pipeline, because this file or input could not be read.</summary>
    public static void ReportFailure(string source)
    {
        var number = Interlocked.Increment(ref s_failures);
        s_latest = new Failure(number, source);
    }

    /// <summary>Call this just before existing files are replaced, unless -Force was given.</summary>
    /// <exception cref="XriException">An import in the pipeline has failed.</exception>
    public void ThrowIfFailed(string destination)
    {
        if (FailedSource is { } source)
        {
            throw Refusal(destination, source);
        }
    }

    public static XriException Refusal(string destination, string source)
    {
        var unread = source == destination ? "it" : DisplayText.Quote(source);
        var cause =
            $"{DisplayText.Quote(destination)} was left as it is, because {unread} could not be imported and its rows "
            + "would be missing.";
        return new XriException(XriErrorCode.ImportFailed, cause) { Remedy = InventoryRemedies.ReplaceAnyway };
    }

    private sealed record Failure(long Number, string Source);
}
