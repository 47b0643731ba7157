namespace Xri.Engine.Hosting.Server;

/// <summary>
/// Loads a zone or a certificate again when its files change. It is polled, because the system's notifications miss
/// network shares and the files behind links, and come while a file is half written.
/// </summary>
/// <param name="files">What to watch.</param>
/// <param name="stamps">How the files were when they were first read.</param>
/// <param name="load">Reads the files, and adds its warnings to the list.</param>
internal sealed class FileWatcher(
    IReadOnlyList<string> files,
    IReadOnlyList<FileStamp> stamps,
    Func<List<string>, XriZoneReload> load
)
{
    private IReadOnlyList<FileStamp> _loaded = stamps;
    private IReadOnlyList<FileStamp> _seen = stamps;
    private string? _lastFileError;

    /// <summary>Why the latest load failed, or null.</summary>
    public XriException? Failure { get; private set; }

    /// <summary>Loads if the files have changed and then stood still since the last call, or gives null.</summary>
    public XriZoneReload? Poll()
    {
        var current = TakeStamps();
        var hasSettled = current.SequenceEqual(_seen);
        _seen = current;
        if (!hasSettled || current.SequenceEqual(_loaded))
        {
            return null;
        }

        var reload = TryLoad();
        if (!TakeStamps().SequenceEqual(current))
        {
            return null;
        }

        var earlierError = _lastFileError;
        Remember(current, reload.Failure);
        var isRepeat = _lastFileError is not null && _lastFileError == earlierError;
        return isRepeat ? null : reload;
    }

    /// <summary>Loads the files as they are, changed or not.</summary>
    public XriZoneReload Load()
    {
        var current = TakeStamps();
        var reload = TryLoad();
        Remember(current, reload.Failure);
        return reload;
    }

    // A lock or a permission can pass without a new stamp, so such a file is tried again, but reported once.
    private void Remember(List<FileStamp> read, XriException? failure)
    {
        var isFileError =
            failure
            is { Code: XriErrorCode.FileError }
                or { InnerException: IOException or UnauthorizedAccessException };
        Failure = failure;
        _lastFileError = isFileError ? failure!.Message : null;
        _loaded = isFileError ? [] : read;
    }

    private List<FileStamp> TakeStamps() => [.. files.Select(FileStamp.Of)];

    private XriZoneReload TryLoad()
    {
        var warnings = new List<string>();
        try
        {
            return load(warnings);
        }
        catch (Exception e)
        {
            // Whatever it is, the watch must go on, and nobody else would report it.
            var failure = e as XriException ?? new XriException(XriErrorCode.InvalidZone, e.Message, e);
            return new XriZoneReload(Zone: null, failure, warnings);
        }
    }
}
