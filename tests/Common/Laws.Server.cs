using Xri.Engine.Hosting.Server;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Tests;

internal static partial class Laws
{
    private static readonly Lazy<ServedZone> s_servedZone = new(ServeZone);

    [FuzzTarget]
    public static void HttpRequest(byte[] bytes)
    {
        var requests = ReadRequests(bytes, packetSize: bytes.Length);
        var summaries = requests.Select(Summarize).ToList();
        foreach (var packetSize in new[] { 1, 7 })
        {
            var again = ReadRequests(bytes, packetSize).Select(Summarize);
            Require(summaries.SequenceEqual(again), "requests do not depend on their packets", [.. summaries]);
        }

        foreach (var request in requests)
        {
            var logged = request.Method + request.Target;
            Require(logged.All(c => c is > ' ' and <= '~'), "a request is safe to log", logged);
            Require(request.Refusal is null || !request.KeepsAlive, "a refusal ends the connection", logged);
        }
    }

    /// <summary>The bytes are a request's target. The zone delegates nowhere, so nothing can be fetched.</summary>
    [FuzzTarget]
    public static void ServedTarget(byte[] bytes)
    {
        var target = System.Text.Encoding.Latin1.GetString(bytes);
        var request = RequestParser.Parse([$"GET /{target} HTTP/1.0"]);
        if (request.Refusal is not null)
        {
            return;
        }

        var answer = s_servedZone.Value.RespondAsync(request, CancellationToken.None).GetAwaiter().GetResult();
        var headers = string.Concat(answer.OtherHeaders.Select(header => header.Value));
        Require(headers.All(c => c is >= ' ' and <= '~'), "headers are printable", target, headers);
        Require(answer.Error?.Any(char.IsControl) != true, "an error is one safe line", target);
        if (answer.ContentType.EndsWith("+xml", StringComparison.Ordinal))
        {
            Require(
                Must(() => XriDescriptor.Parse(Decode(answer.Body))).Count > 0,
                "an answer is a descriptor",
                target
            );
        }
    }

    private static ServedZone ServeZone()
    {
        XriZoneRecord[] records =
        [
            new("=a", "CanonicalId", "=!1"),
            new("=a*b", "LocalAccess", "http://b/") { Append = "qxri" },
            new("=c", "Ref", "=a*b"),
            new("@a.b", "LocalAccess", "http://b/") { Syntax = "V1" },
        ];
        var resolver = new XriResolverOptions { Handler = new NoNetwork() };
        return new ServedZone(
            new XriZone(records, XriSyntax.V2),
            "http://127.0.0.1/",
            new() { ProxyResolver = resolver }
        );
    }

    private static string Summarize(RequestHead request) =>
        $"{request with { Refusal = null }} {request.Refusal?.Status} {request.Refusal?.Error}";

    private static List<RequestHead> ReadRequests(byte[] bytes, int packetSize)
    {
        using var stream = new PacketStream(bytes, packetSize);
        var reader = new RequestReader(stream);
        var requests = new List<RequestHead>();
        while (reader.ReadAsync().GetAwaiter().GetResult() is { } request)
        {
            requests.Add(request);
            if (!request.KeepsAlive)
            {
                break;
            }
        }

        return requests;
    }

    private sealed class NoNetwork : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        ) => throw new NotSupportedException($"Broken law: a client cannot make the proxy fetch {request.RequestUri}.");
    }

    private sealed class PacketStream(byte[] bytes, int packetSize) : MemoryStream(bytes)
    {
        public override Task<int> ReadAsync(
            byte[] buffer,
            int offset,
            int count,
            CancellationToken cancellationToken
        ) => Task.FromResult(Read(buffer, offset, Math.Min(count, packetSize)));
    }
}
