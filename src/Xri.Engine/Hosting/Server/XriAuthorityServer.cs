using System.Collections;
using System.Net;
using System.Net.Sockets;

namespace Xri.Engine;

/// <summary>An authority that serves a zone over HTTP from inside this process, until it is disposed.</summary>
public sealed class XriAuthorityServer : IDisposable
{
    private const int MostRecorded = 10_000;
    private const int LongestRecordedPath = 2048;

    private readonly XriZone _zone;
    private readonly HttpListener _listener;
    private readonly ZoneResponder _responder;
    private readonly Queue<XriServedRequest> _requests = new();
    private long _requestCount;
    private int _isStopped;

    private XriAuthorityServer(XriZone zone, IPAddress address, int port, string? baseUri)
    {
        _zone = zone;
        (_listener, Port) = Listeners.Start(address, port);
        Uri = baseUri
            ?? $"http://{(address.Equals(IPAddress.Any) ? Dns.GetHostName().ToLowerInvariant() : address)}:{Port}/";
        _responder = new ZoneResponder(zone, Uri);
    }

    /// <summary>The URL below which it serves.</summary>
    public string Uri { get; }

    public int Port { get; }

    /// <summary>A new table from each community to its root's URI.</summary>
    public Hashtable Root => _zone.GetRootTable(Uri);

    /// <summary>How many names it answers for.</summary>
    public int NameCount => _zone.Count;

    public bool IsRunning => Volatile.Read(ref _isStopped) == 0;

    /// <summary>How many requests it has answered, including those that <see cref="Requests"/> no longer holds.</summary>
    public long RequestCount => Interlocked.Read(ref _requestCount);

    /// <summary>The latest 10,000 requests, oldest first. A request is here before its client has the answer.</summary>
    public XriCollection<XriServedRequest> Requests
    {
        get
        {
            lock (_requests)
            {
                return _requests.ToCollection();
            }
        }
    }

    /// <param name="zone">What to serve.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="address">The IPv4 address to listen on. Null is loopback.</param>
    /// <param name="baseUri">The URL by which clients reach the server, if that is not its own.</param>
    /// <exception cref="XriException">The port cannot be used.</exception>
    public static XriAuthorityServer Start(
        XriZone zone,
        int port = 0,
        IPAddress? address = null,
        string? baseUri = null
    )
    {
        ArgumentNullException.ThrowIfNull(zone);
        if (address is { AddressFamily: not AddressFamily.InterNetwork })
        {
            throw new XriException(
                XriErrorCode.CannotListen,
                "The embedded server listens on IPv4 only. For IPv6, export the zone to a web server."
            );
        }

        var server = new XriAuthorityServer(
            zone,
            address ?? IPAddress.Loopback,
            port,
            baseUri is null ? null : XriZone.CheckBaseUri(baseUri)
        );
        _ = Task.Run(server.AcceptAsync);
        return server;
    }

    /// <summary>The roots for a resolver that is to use this server.</summary>
    public IReadOnlyList<XriRoot> GetRoots() => _zone.GetRoots(Uri);

    /// <summary>Empties <see cref="Requests"/> and resets <see cref="RequestCount"/>.</summary>
    public void ClearRequests()
    {
        lock (_requests)
        {
            _requests.Clear();
            Interlocked.Exchange(ref _requestCount, 0);
        }
    }

    /// <summary>Stops the server, and drops its answers from the shared cache, since another zone may get the same port.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isStopped, 1) == 0)
        {
            _listener.Close();
            XriCache.Shared.RemoveBelow(Uri);
        }
    }

    public override string ToString() => Uri;

    private static bool IsConnectionFailure(Exception e) =>
        e is HttpListenerException or IOException or ObjectDisposedException or InvalidOperationException;

    private async Task AcceptAsync()
    {
        while (IsRunning)
        {
            try
            {
                var context = await _listener.GetContextAsync().ConfigureAwait(false);
                _ = Task.Run(() => AnswerAsync(context));
            }
            catch (Exception e) when (IsConnectionFailure(e))
            {
                // Either the server is stopping, which ends the loop, or one client went away.
            }
        }
    }

    private async Task AnswerAsync(HttpListenerContext context)
    {
        var (request, response) = (context.Request, context.Response);
        try
        {
            var target = request.RawUrl ?? "/";
            var answer = _responder.Respond(request.HttpMethod, target, request.Headers["If-None-Match"]);
            Record(
                new XriServedRequest(
                    DateTimeOffset.UtcNow,
                    request.HttpMethod,
                    target[..Math.Min(target.Length, LongestRecordedPath)],
                    answer.Status
                )
            );

            response.StatusCode = answer.Status;
            response.ContentType = answer.ContentType;
            response.ContentLength64 = answer.Body.Length;
            foreach (var (name, value) in answer.Headers)
            {
                response.Headers[name] = value;
            }

            if (answer.Status != 304 && request.HttpMethod != "HEAD")
            {
                await response.OutputStream.WriteAsync(answer.Body, 0, answer.Body.Length).ConfigureAwait(false);
            }

            response.Close();
        }
        catch (Exception e) when (IsConnectionFailure(e))
        {
            response.Abort();
        }
    }

    private void Record(XriServedRequest request)
    {
        lock (_requests)
        {
            _requests.Enqueue(request);
            Interlocked.Increment(ref _requestCount);
            if (_requests.Count > MostRecorded)
            {
                _requests.Dequeue();
            }
        }
    }
}
