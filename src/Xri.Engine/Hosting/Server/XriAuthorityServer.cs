using System.Collections;
using System.Net;
using Xri.Engine.Hosting.Server;
using Xri.Engine.Hosting.Server.Proxy;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Engine;

/// <summary>An authority that serves a zone over HTTP from inside this process, until it is disposed.</summary>
public sealed class XriAuthorityServer : IDisposable
{
    private readonly XriServerOptions _options;
    private readonly SocketServer _sockets;
    private readonly Reloader _reloader;
    private readonly RequestLog _log;
    private int _isStopped;

    /// <summary>Starts a server.</summary>
    /// <exception cref="XriException">The port, the address or another of the options cannot be used.</exception>
    public XriAuthorityServer(XriZone zone, XriServerOptions options)
    {
        ArgumentNullException.ThrowIfNull(zone);
        ArgumentNullException.ThrowIfNull(options);

        // A warning may end the caller's command, so all come before the port is taken.
        CheckWatch(zone, options);
        options.ProxyResolver?.Validate();
        var baseUri = options.BaseUri is null ? null : XriZone.CheckBaseUri(options.BaseUri);
        var hosts = new HostPolicy(options);
        ServedZone.WarnOfProxy(zone, options, options.Warn);
        var tls = options.Certificate is null ? null : ServerTls.Create(options.Certificate, options, options.Warn);

        _options = options;
        _sockets = new SocketServer(options.Address, options.Port, tls, options.Limits);
        Uri = baseUri ?? $"{(tls is null ? "http" : "https")}://{HostPolicy.OwnHost(options)}:{Port}/";
        _reloader = new Reloader(zone, Uri, options, _sockets);
        var router = new RequestRouter(options, hosts, _reloader);
        _log = router.Log;
        _sockets.Start(router.HandleAsync);
    }

    /// <summary>The URL below which it serves.</summary>
    public string Uri { get; }

    /// <summary>The URL of its proxy resolver, or null if it has none.</summary>
    public string? ProxyUri => _options.ProxyResolver is null ? null : Uri + ProxyResponder.Folder;

    public int Port => _sockets.Port;

    /// <summary>A new table from each community to its root's URI.</summary>
    public Hashtable Root => _reloader.Served.Zone.GetRootTable(Uri);

    /// <summary>How many names it answers for.</summary>
    public int NameCount => _reloader.Served.Zone.Count;

    /// <summary>When it began to serve the zone that it has.</summary>
    public DateTimeOffset LoadedAt => _reloader.Served.LoadedAt;

    /// <summary>Why the latest reload of the zone or of the certificate failed, or null if neither did.</summary>
    public string? ReloadError => _reloader.Error;

    public bool IsRunning => Volatile.Read(ref _isStopped) == 0;

    /// <summary>How many requests it has answered, including those that have left <see cref="Requests"/>.</summary>
    public long RequestCount => _log.Count;

    /// <summary>The latest 10,000 requests, oldest first. A request is here before its client has the answer.</summary>
    public XriCollection<XriServedRequest> Requests => _log.List();

    /// <summary>Starts a server that speaks plain http. The constructor takes more options.</summary>
    /// <param name="zone">What to serve.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="address">The address to listen on. Null is loopback.</param>
    /// <param name="baseUri">The URL by which clients reach the server, if that is not its own.</param>
    /// <exception cref="XriException">The port cannot be used.</exception>
    public static XriAuthorityServer Start(
        XriZone zone,
        int port = 0,
        IPAddress? address = null,
        string? baseUri = null
    )
    {
        var options = new XriServerOptions
        {
            Port = port,
            Address = address ?? IPAddress.Loopback,
            BaseUri = baseUri,
        };
        return new XriAuthorityServer(zone, options);
    }

    /// <summary>The roots for a resolver that is to use this server.</summary>
    public IReadOnlyList<XriRoot> GetRoots() => _reloader.Served.Zone.GetRoots(Uri);

    /// <summary>Empties <see cref="Requests"/> and resets <see cref="RequestCount"/>.</summary>
    public void ClearRequests() => _log.Clear();

    /// <summary>
    /// Reads the files of the zone and of the certificate again, watched or not. What cannot be loaded stays as it
    /// was, and <see cref="ReloadError"/> says why.
    /// </summary>
    public void Reload() => _reloader.Reload();

    /// <summary>Stops the server. Its answers leave the shared cache, since another zone may get the port.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isStopped, 1) == 0)
        {
            _sockets.Dispose();
            _reloader.Dispose();
            XriCache.Shared.RemoveBelow(Uri);
        }
    }

    public override string ToString() => Uri;

    private static void CheckWatch(XriZone zone, XriServerOptions options)
    {
        if (!options.Watch || zone.Files.Count > 0)
        {
            return;
        }

        if (options.Certificate is not XriCertificate)
        {
            const string Cause = "The zone was not read from a file, so there is nothing to watch.";
            throw new XriException(XriErrorCode.InvalidInput, Cause) { Remedy = ServerRemedies.ProvideZoneFile };
        }

        options.Warn?.Invoke("The zone was not read from a file, so only the certificate is watched.");
    }
}
