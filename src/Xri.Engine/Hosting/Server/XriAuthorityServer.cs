using System.Collections;
using System.Net;
using System.Net.Sockets;

namespace Xri.Engine;

/// <summary>An authority that serves a zone over HTTP from inside this process, until it is disposed.</summary>
public sealed class XriAuthorityServer : IDisposable
{
    private static readonly Answer s_notAllowed = Answer.Text(405, "An authority answers only GET and HEAD.") with
    {
        OtherHeaders = [("Allow", "GET, HEAD")],
    };

    private readonly XriServerOptions _options;
    private readonly HostPolicy _hosts;
    private readonly SocketServer _sockets;
    private readonly RequestLog _log = new();
    private volatile Site _site;
    private volatile string? _reloadError;
    private int _isStopped;

    /// <summary>Starts a server.</summary>
    /// <exception cref="XriException">The port, the address or another of the options cannot be used.</exception>
    public XriAuthorityServer(XriZone zone, XriServerOptions options)
    {
        ArgumentNullException.ThrowIfNull(zone);
        ArgumentNullException.ThrowIfNull(options);
        if (options.Watch && zone.Files.Count == 0)
        {
            const string Cause = "The zone was not read from a file, so there is nothing to watch.";
            throw new XriException(XriErrorCode.InvalidInput, Cause) { Remedy = ServerRemedies.ProvideZoneFile };
        }

        ProxyChecks.Run(zone, options);
        var baseUri = options.BaseUri is null ? null : XriZone.CheckBaseUri(options.BaseUri);
        var tls = options.Certificate is null
            ? null
            : new ServerTls(options.Certificate, options.IntermediateCertificates);

        _options = options;
        _hosts = new HostPolicy(options, baseUri);
        _sockets = new SocketServer(options.Address, options.Port, tls, options.Limits);
        Uri = baseUri ?? OwnUri(options, Port);
        _site = new Site(zone, Uri, options);
        _sockets.Start(HandleAsync);
        if (options.Watch)
        {
            _ = new ZoneWatcher(zone).RunAsync(Apply, _sockets.Stopping);
        }
    }

    /// <summary>The URL below which it serves.</summary>
    public string Uri { get; }

    /// <summary>The URL of its proxy resolver, or null if it has none.</summary>
    public string? ProxyUri => _options.ProxyResolver is null ? null : Uri + ProxyResponder.Folder;

    public int Port => _sockets.Port;

    /// <summary>A new table from each community to its root's URI.</summary>
    public Hashtable Root => _site.Zone.GetRootTable(Uri);

    /// <summary>How many names it answers for.</summary>
    public int NameCount => _site.Zone.Count;

    /// <summary>When it began to serve the zone that it has.</summary>
    public DateTimeOffset LoadedAt => _site.LoadedAt;

    /// <summary>Why the latest edit of a watched zone was refused, or null if it was taken.</summary>
    public string? ReloadError => _reloadError;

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
    public IReadOnlyList<XriRoot> GetRoots() => _site.Zone.GetRoots(Uri);

    /// <summary>Empties <see cref="Requests"/> and resets <see cref="RequestCount"/>.</summary>
    public void ClearRequests() => _log.Clear();

    /// <summary>Stops the server. Its answers leave the shared cache, since another zone may get the port.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isStopped, 1) == 0)
        {
            _sockets.Dispose();
            _site.Dispose();
            XriCache.Shared.RemoveBelow(Uri);
        }
    }

    public override string ToString() => Uri;

    private static string OwnUri(XriServerOptions options, int port)
    {
        var scheme = options.Certificate is null ? "http" : "https";
        return $"{scheme}://{OwnHost(options)}:{port}/";
    }

    private static string OwnHost(XriServerOptions options)
    {
        if (options.HostNames.Count > 0)
        {
            return HostPolicy.ToAscii(options.HostNames[0]);
        }

        if (options.ListensEverywhere)
        {
            return Dns.GetHostName().ToLowerInvariant();
        }

        // The scope of a link-local address means nothing to another computer.
        var address = new IPAddress(options.Address.GetAddressBytes());
        return address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : address.ToString();
    }

    private void Apply(XriZoneReload reload)
    {
        if (!IsRunning)
        {
            return;
        }

        if (reload.Zone is not null)
        {
            var retired = _site;
            _site = new Site(reload.Zone, Uri, _options);
            XriCache.Shared.RemoveBelow(Uri);
            _ = RetireAsync(retired);
        }

        _reloadError = reload.Failure?.WithAdvice(_options.Adviser).Message;
        _options.OnReload?.Invoke(reload);
    }

    // Resolutions that began before the reload finish with the zone that they began with.
    private async Task RetireAsync(Site site)
    {
        using (site)
        {
            await Task.Delay(_options.Limits.ResolutionTime, _sockets.Stopping).ConfigureAwait(false);
        }
    }

    private async Task<Answer> HandleAsync(RequestHead request, string client, CancellationToken aborted)
    {
        Answer answer;
        try
        {
            answer = request.Refusal ?? await RouteAsync(request, aborted).ConfigureAwait(false);
            answer = answer.ApplyPreconditions(request);
        }
        catch (Exception e)
        {
            // No caller could catch this, so the log is where a fault shows.
            answer = Answer.Text(500, "The server failed.") with { Error = DisplayText.Escape(e.ToString()) };
        }

        var served = new XriServedRequest(request, client, answer);
        _log.Add(served);
        _options.OnRequest?.Invoke(served);
        return answer;
    }

    private Task<Answer> RouteAsync(RequestHead request, CancellationToken aborted)
    {
        if (!_hosts.Allows(request.Host))
        {
            return Task.FromResult(RefuseHost(HostPolicy.NameIn(request.Host!)));
        }

        return request.Method switch
        {
            "GET" or "HEAD" => _site.RespondAsync(request, aborted),
            "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT" => Task.FromResult(
                s_notAllowed
            ),
            _ => Task.FromResult(s_notAllowed with { Status = 501 }),
        };
    }

    private Answer RefuseHost(string name)
    {
        var cause = $"This server does not answer to the name {DisplayText.Quote(name)}.";
        return Answer.Text(421, cause) with { Error = _options.Adviser.Explain(cause, ServerRemedies.AllowHost) };
    }
}
