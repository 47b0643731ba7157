using System.Collections;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Xri.Engine;

/// <summary>An authority that serves a zone over HTTP from inside this process, until it is disposed.</summary>
public sealed class XriAuthorityServer : IDisposable
{
    private const string HealthPath = "health";

    private static readonly TimeSpan s_watchPeriod = TimeSpan.FromMilliseconds(500);
    private static readonly Answer s_notAllowed = Answer.Text(405, "An authority answers only GET and HEAD.") with
    {
        OtherHeaders = [("Allow", "GET, HEAD")],
    };

    private readonly XriServerOptions _options;
    private readonly HostPolicy _hosts;
    private readonly SocketServer _sockets;
    private readonly RequestLog _log = new();
    private readonly List<FileWatcher> _watchers = [];
    private volatile ServedZone _served;
    private volatile string? _reloadError;
    private int _isStopped;

    /// <summary>Starts a server.</summary>
    /// <exception cref="XriException">The port, the address or another of the options cannot be used.</exception>
    public XriAuthorityServer(XriZone zone, XriServerOptions options)
    {
        ArgumentNullException.ThrowIfNull(zone);
        ArgumentNullException.ThrowIfNull(options);
        _options = options;
        WatchFilesOf(zone, options.Certificate as XriCertificate);
        if (options.Watch && _watchers.Count == 0)
        {
            const string Cause = "The zone was not read from a file, so there is nothing to watch.";
            throw new XriException(XriErrorCode.InvalidInput, Cause) { Remedy = ServerRemedies.ProvideZoneFile };
        }

        // A warning may end the caller's command, so all come before the port is taken.
        options.ProxyResolver?.Validate();
        var baseUri = options.BaseUri is null ? null : XriZone.CheckBaseUri(options.BaseUri);
        _hosts = new HostPolicy(options, baseUri);
        ServedZone.WarnOfProxy(zone, options, options.Warn);
        var tls = options.Certificate is null ? null : CheckCertificate(options.Certificate, options.Warn);

        _sockets = new SocketServer(options.Address, options.Port, tls, options.Limits);
        Uri = baseUri ?? $"{(tls is null ? "http" : "https")}://{HostPolicy.OwnHost(options)}:{Port}/";
        _served = new ServedZone(zone, Uri, options);
        _sockets.Start(HandleAsync);
        if (options.Watch)
        {
            _ = WatchAsync();
        }
    }

    /// <summary>The URL below which it serves.</summary>
    public string Uri { get; }

    /// <summary>The URL of its proxy resolver, or null if it has none.</summary>
    public string? ProxyUri => _options.ProxyResolver is null ? null : Uri + ProxyResponder.Folder;

    public int Port => _sockets.Port;

    /// <summary>A new table from each community to its root's URI.</summary>
    public Hashtable Root => _served.Zone.GetRootTable(Uri);

    /// <summary>How many names it answers for.</summary>
    public int NameCount => _served.Zone.Count;

    /// <summary>When it began to serve the zone that it has.</summary>
    public DateTimeOffset LoadedAt => _served.LoadedAt;

    /// <summary>Why the latest reload of the zone or of the certificate failed, or null if neither did.</summary>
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
    public IReadOnlyList<XriRoot> GetRoots() => _served.Zone.GetRoots(Uri);

    /// <summary>Empties <see cref="Requests"/> and resets <see cref="RequestCount"/>.</summary>
    public void ClearRequests() => _log.Clear();

    /// <summary>
    /// Reads the files of the zone and of the certificate again, watched or not. What cannot be loaded stays as it
    /// was, and <see cref="ReloadError"/> says why.
    /// </summary>
    public void Reload() => Reload(watcher => watcher.Load());

    /// <summary>Stops the server. Its answers leave the shared cache, since another zone may get the port.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isStopped, 1) == 0)
        {
            _sockets.Dispose();
            _served.Dispose();
            XriCache.Shared.RemoveBelow(Uri);
        }
    }

    public override string ToString() => Uri;

    private void WatchFilesOf(XriZone zone, XriCertificate? certificate)
    {
        if (zone.Files.Count > 0)
        {
            _watchers.Add(new FileWatcher(zone.Files, zone.Stamps, LoadZone));
        }

        if (certificate is { Files: var files })
        {
            var stamps = files.Select(FileStamp.Of).ToList();
            _watchers.Add(new FileWatcher(files, stamps, warnings => LoadCertificate(files[0], warnings)));
        }
    }

    private XriZoneReload LoadZone(List<string> warnings)
    {
        var zone = _served.Zone.ReloadStrictly(warnings.Add);
        ServedZone.WarnOfProxy(zone, _options, warnings.Add);
        return new XriZoneReload(zone, Failure: null, warnings);
    }

    private XriZoneReload LoadCertificate(string path, List<string> warnings)
    {
        var tls = CheckCertificate(XriCertificate.Load(path), warnings.Add);
        return new XriZoneReload(Zone: null, Failure: null, warnings) { Tls = tls };
    }

    private ServerTls CheckCertificate(X509Certificate2 certificate, Action<string>? warn)
    {
        var tls = new ServerTls(certificate, _options.IntermediateCertificates);
        foreach (var problem in tls.FindProblems(_hosts.Published, _options.Adviser))
        {
            warn?.Invoke(problem);
        }

        return tls;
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
            foreach (var reload in _watchers.Select(load).OfType<XriZoneReload>().TakeWhile(_ => IsRunning))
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
            _served = new ServedZone(reload.Zone, Uri, _options);
            XriCache.Shared.RemoveBelow(Uri);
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

    private async Task<Answer> HandleAsync(RequestHead request, string client, CancellationToken aborted)
    {
        var timer = Stopwatch.StartNew();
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

        var served = new XriServedRequest(request, client, answer, timer.Elapsed);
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
            "GET" or "HEAD" => RespondAsync(request, aborted),
            "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT" => Task.FromResult(
                s_notAllowed
            ),
            _ => Task.FromResult(s_notAllowed with { Status = 501 }),
        };
    }

    private Task<Answer> RespondAsync(RequestHead request, CancellationToken aborted)
    {
        var served = _served;
        var isHealth = served.LocalPartOf(request).Split('?')[0] == HealthPath;
        return isHealth ? Task.FromResult(DescribeHealth()) : served.RespondAsync(request, aborted);
    }

    // Anyone may ask, so it has no path, message or count. It is 200 whenever names are being served.
    private Answer DescribeHealth()
    {
        var json = $$"""
            {
              "LoadedAt": {{ToJson(LoadedAt.UtcDateTime)}},
              "ReloadFailed": {{(ReloadError is null ? "false" : "true")}},
              "CertificateExpires": {{ToJson(_sockets.Tls?.Certificate.NotAfter.ToUniversalTime())}}
            }

            """;
        return new Answer(200, "application/json", Encoding.UTF8.GetBytes(json)) { CacheControl = "no-store" };

        static string ToJson(DateTime? time) =>
            time is { } utc
                ? $"\"{utc.ToString("yyyy-MM-dd'T'HH:mm:ss.fffK", CultureInfo.InvariantCulture)}\""
                : "null";
    }

    private Answer RefuseHost(string name)
    {
        var cause = $"This server does not answer to the name {DisplayText.Quote(name)}.";
        return Answer.Text(421, cause) with { Error = _options.Adviser.Explain(cause, ServerRemedies.AllowHost) };
    }

    /// <summary>Counts a server's requests and keeps the latest. It is thread-safe.</summary>
    private sealed class RequestLog
    {
        private const int MostKept = 10_000;

        private readonly Queue<XriServedRequest> _latest = new();
        private long _count;

        public long Count => Interlocked.Read(ref _count);

        public void Add(XriServedRequest request)
        {
            lock (_latest)
            {
                _latest.Enqueue(request);
                Interlocked.Increment(ref _count);
                if (_latest.Count > MostKept)
                {
                    _latest.Dequeue();
                }
            }
        }

        public XriCollection<XriServedRequest> List()
        {
            lock (_latest)
            {
                return _latest.ToCollection();
            }
        }

        public void Clear()
        {
            lock (_latest)
            {
                _latest.Clear();
                Interlocked.Exchange(ref _count, 0);
            }
        }
    }
}
