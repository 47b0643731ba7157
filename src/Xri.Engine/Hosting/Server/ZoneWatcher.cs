namespace Xri.Engine;

/// <summary>
/// Reads a zone again when its files change. It compares stamps on a timer, because the system's notifications miss
/// network shares and the files behind links, and come while a file is half written.
/// </summary>
internal sealed class ZoneWatcher(XriZone zone)
{
    private static readonly TimeSpan s_period = TimeSpan.FromMilliseconds(500);

    private XriZone _zone = zone;
    private IReadOnlyList<FileStamp> _read = zone.Stamps;
    private IReadOnlyList<FileStamp> _seen = zone.Stamps;
    private string? _lastFileError;

    public async Task RunAsync(Action<XriZoneReload> apply, CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(s_period, stopping).ConfigureAwait(false);
            if (Poll() is { } reload)
            {
                apply(reload);
            }
        }
    }

    /// <summary>Reloads if the files have changed and then stood still since the last call, or gives null.</summary>
    public XriZoneReload? Poll()
    {
        var stamps = TakeStamps();
        var hasSettled = stamps.SequenceEqual(_seen);
        _seen = stamps;
        if (!hasSettled || stamps.SequenceEqual(_read))
        {
            return null;
        }

        var reload = Load();
        if (!TakeStamps().SequenceEqual(stamps))
        {
            return null;
        }

        // A lock or a permission can pass without a new stamp, so such a file is tried again, but reported once.
        var fileError = reload.Failure?.Code == XriErrorCode.FileError ? reload.Failure.Message : null;
        var isRepeat = fileError is not null && fileError == _lastFileError;
        _lastFileError = fileError;
        _read = fileError is null ? stamps : [];
        _zone = reload.Zone ?? _zone;
        return isRepeat ? null : reload;
    }

    private List<FileStamp> TakeStamps() => [.. _zone.Files.Select(FileStamp.Of)];

    private XriZoneReload Load()
    {
        var warnings = new List<string>();
        try
        {
            return new XriZoneReload(_zone.Reload(warnings.Add), Failure: null, warnings);
        }
        catch (Exception e)
        {
            // Whatever it is, the watch must go on, and nobody else would report it.
            var failure = e as XriException ?? new XriException(XriErrorCode.InvalidZone, e.Message, e);
            return new XriZoneReload(Zone: null, failure, warnings);
        }
    }
}
