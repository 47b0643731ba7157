using System.Diagnostics;
using System.Globalization;
using System.Text;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Engine.Hosting.Server;

/// <summary>Refuses a request or passes it to the zone that is being served, and logs it.</summary>
internal sealed class RequestRouter(XriServerOptions options, HostPolicy hosts, Reloader reloader)
{
    private const string HealthPath = "health";

    private static readonly Answer s_notAllowed = Answer.Text(405, "An authority answers only GET and HEAD.") with
    {
        OtherHeaders = [("Allow", "GET, HEAD")],
    };

    public RequestLog Log { get; } = new();

    /// <inheritdoc cref="RequestHandler"/>
    public async Task<Answer> HandleAsync(RequestHead request, string client, CancellationToken aborted)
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
        Log.Add(served);
        options.OnRequest?.Invoke(served);
        return answer;
    }

    private Task<Answer> RouteAsync(RequestHead request, CancellationToken aborted)
    {
        if (!hosts.Allows(request.Host))
        {
            return Task.FromResult(RefuseHost(HostPolicy.NameIn(request.Host!)));
        }

        if (request.Method is not ("GET" or "HEAD"))
        {
            var isKnown = request.Method is "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT";
            return Task.FromResult(s_notAllowed with { Status = isKnown ? 405 : 501 });
        }

        var served = reloader.Served;
        var isHealth = served.LocalPartOf(request).Split('?')[0] == HealthPath;
        return isHealth ? Task.FromResult(DescribeHealth()) : served.RespondAsync(request, aborted);
    }

    // Anyone may ask, so it has no path, message or count. It is 200 whenever names are being served.
    private Answer DescribeHealth()
    {
        var json = $$"""
            {
              "LoadedAt": {{ToJson(reloader.Served.LoadedAt.UtcDateTime)}},
              "ReloadFailed": {{(reloader.Error is null ? "false" : "true")}},
              "CertificateExpires": {{ToJson(reloader.CertificateExpires)}}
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
        return Answer.Text(421, cause) with { Error = options.Adviser.Explain(cause, ServerRemedies.AllowHost) };
    }
}

/// <summary>Counts a server's requests and keeps the latest. It is thread-safe.</summary>
internal sealed class RequestLog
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
