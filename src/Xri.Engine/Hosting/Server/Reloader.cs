using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Engine.Hosting.Server;

/// <summary>Holds a server's zone, and replaces it or the certificate from their files, each by itself.</summary>
internal sealed class Reloader : IDisposable
{
    private static readonly TimeSpan s_watchPeriod = TimeSpan.FromMilliseconds(500);

    private readonly string _uri;
    private readonly XriServerOptions _options;
    private readonly SocketServer _sockets;
    private readonly List<FileWatcher> _watchers = [];
    private volatile ServedZone _served;
    private volatile string? _reloadError;

    public Reloader(XriZone zone, string uri, XriServerOptions options, SocketServer sockets)
    {
        _uri = uri;
        _options = options;
        _sockets = sockets;
        _served = new ServedZone(zone, uri, options);
        if (zone.Files.Count > 0)
        {
            _watchers.Add(new FileWatcher(zone.Files, zone.Stamps, LoadZone));
        }

        if (options.Certificate is XriCertificate { Files: var files })
        {
            var stamps = files.Select(FileStamp.Of).ToList();
            _watchers.Add(new FileWatcher(files, stamps, warnings => LoadCertificate(files[0], warnings)));
        }

        if (options.Watch)
        {
            _ = WatchAsync();
        }
    }

    public ServedZone Served => _served;

    /// <inheritdoc cref="XriAuthorityServer.ReloadError"/>
    public string? Error => _reloadError;

    public DateTime? CertificateExpires => _sockets.Tls?.Certificate.NotAfter.ToUniversalTime();

    private bool IsServing => !_sockets.Stopping.IsCancellationRequested;

    public void Reload() => Reload(watcher => watcher.Load());

    public void Dispose() => _served.Dispose();

    private XriZoneReload LoadZone(List<string> warnings)
    {
        var zone = _served.Zone.ReloadStrictly(warnings.Add);
        ServedZone.WarnOfProxy(zone, _options, warnings.Add);
        return new XriZoneReload(zone, Failure: null, warnings);
    }

    private XriZoneReload LoadCertificate(string path, List<string> warnings)
    {
        var problems = new List<string>();
        var tls = ServerTls.Create(XriCertificate.Load(path), _options, problems.Add);
        if (!tls.Suits(_options) && _sockets.Tls!.Suits(_options))
        {
            throw new XriException(XriErrorCode.InvalidCertificate, string.Join(" ", problems));
        }

        warnings.AddRange(problems);
        return new XriZoneReload(Zone: null, Failure: null, warnings) { Tls = tls };
    }

    private async Task WatchAsync()
    {
        while (true)
        {
            await Task.Delay(s_watchPeriod, _sockets.Stopping).ConfigureAwait(false);
            Reload(watcher => watcher.Poll());
        }
    }

    private void Reload(Func<FileWatcher, XriZoneReload?> load)
    {
        lock (_watchers)
        {
            foreach (var reload in _watchers.Select(load).OfType<XriZoneReload>().TakeWhile(_ => IsServing))
            {
                Apply(reload);
            }
        }
    }

    private void Apply(XriZoneReload reload)
    {
        if (reload.Zone is not null)
        {
            var retired = _served;
            _served = new ServedZone(reload.Zone, _uri, _options);
            XriCache.Shared.RemoveBelow(_uri);
            _ = RetireAsync(retired);
        }

        _sockets.Tls = reload.Tls ?? _sockets.Tls;
        var errors = _watchers.Select(watcher => watcher.Failure?.WithAdvice(_options.Adviser).Message);
        _reloadError = string.Join("\n", errors.OfType<string>()).NullIfBlank();
        _options.OnReload?.Invoke(reload);
    }

    // Resolutions that began before the reload finish with the zone that they began with.
    private async Task RetireAsync(ServedZone retired)
    {
        using (retired)
        {
            await Task.Delay(_options.Limits.ResolutionTime, _sockets.Stopping).ConfigureAwait(false);
        }
    }
}
