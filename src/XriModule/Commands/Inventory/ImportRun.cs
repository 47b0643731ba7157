using System.Collections.Concurrent;

namespace XriModule;

/// <summary>
/// The tag of the items that one command wrote. It says whether they have their columns in properties, and lets them
/// remember, even in a variable, which files are missing from them.
/// </summary>
internal sealed class ImportRun
{
    private readonly ConcurrentBag<string> _unread = [];

    public ExportLink Link { get; } = ExportLink.Create();

    public bool HasFailed => !_unread.IsEmpty;

    public void ReportFailure(string source)
    {
        _unread.Add(source);
        ImportWatch.ReportFailure(source);
    }

    /// <exception cref="XriException">The destination is one of the files that could not be read.</exception>
    public void ThrowIfUnread(string destination)
    {
        if (_unread.Any(destination.EqualsIgnoreCase))
        {
            throw ImportWatch.Refusal(destination, destination);
        }
    }
}
