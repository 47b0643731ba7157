using System.Globalization;
using System.Net;
using Xri.Engine.Http.Transport;

namespace Xri.Tests;

internal static partial class Laws
{
    /// <summary>
    /// The bytes are what a server sends for every request. They are read from memory, so nothing is connected to.
    /// </summary>
    [FuzzTarget]
    public static void HttpReply(byte[] bytes)
    {
        var clock = new InstantClock();
        var cache = new XriCache();
        using var resolver = new XriResolver(
            new XriResolverOptions
            {
                Cache = cache,
                Clock = clock,
                Connector = new CannedConnector(bytes),
                UseSystemProxy = false,
                MaximumRetryCount = 1,
            }
        );

        // The second GET meets the cache, or a pause that the server asked for.
        foreach (var method in new[] { "GET", "GET", "HEAD", "PUT" })
        {
            var request = new XriRequest { Method = method, SkipHttpErrorCheck = true };
            Refusable(() =>
                CheckResponse(
                    resolver.SendAsync(XriReference.Parse("xri://a.test/b"), request).GetAwaiter().GetResult(),
                    method
                )
            );
            Require(cache.List().All(entry => entry.Expires >= clock.UtcNow), "no reply expires before it came");
        }
    }

    private static void CheckResponse(XriResponse response, string method)
    {
        _ = Must(() => (response.Content, response.ContentLocation));
        var headers = response.Headers;
        var values = string.Concat(headers.Values);
        Require(values.IndexOfAny(['\0', '\r', '\n']) < 0, "a header is one line", values);

        var hasBody = method != "HEAD" && response.StatusCode is not (204 or 304);
        if (hasBody && headers.TryGetValue("Content-Length", out var text))
        {
            var lengths = text.Split(',').Select(length => long.Parse(length, CultureInfo.InvariantCulture));
            Require(lengths.All(length => length == response.GetBytes().Length), "a body has its stated length", text);
        }
    }

    private sealed class InstantClock : XriClock
    {
        public override DateTimeOffset UtcNow => new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

        public override Task Delay(TimeSpan time, CancellationToken cancellationToken)
        {
            Require(time >= TimeSpan.Zero && time <= TimeSpan.FromMinutes(1), "no wait is over a minute", $"{time}");
            return Task.CompletedTask;
        }
    }

    private sealed class CannedConnector(byte[] reply) : Connector
    {
        public override Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
            Task.FromResult<IPAddress[]>([IPAddress.Loopback]);

        public override Task<(Stream Stream, IPAddress Peer)> ConnectAsync(
            IPAddress[] addresses,
            int port,
            CancellationToken cancellationToken
        ) => Task.FromResult<(Stream, IPAddress)>((new CannedStream(reply), addresses[0]));
    }
}

/// <summary>A connection that swallows what is written, and once that has happened, reads as the reply.</summary>
internal sealed class CannedStream(byte[] reply) : MemoryStream(reply)
{
    private readonly TaskCompletionSource _asked = new();

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await _asked.Task.ConfigureAwait(false);
        return await base.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        _asked.TrySetResult();
        return default;
    }
}
