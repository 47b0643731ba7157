using System.Net;
using System.Net.Sockets;
using Xri.Engine.Http.Transport;

namespace Xri.Tests;

/// <summary>What one request's fate means for the next.</summary>
public class PacingTests : ResolverTest
{
    [Theory]
    [InlineData(429)]
    [InlineData(503)]
    public async Task An_origin_that_asks_for_a_long_pause_is_left_alone_until_it_is_over(int status)
    {
        Server.On("/.first", Reply.Status(status, "Retry-After: 61")).On("/.next", Leaf());
        var resolver = NewResolver();
        await Fails(XriErrorCode.HttpError, resolver.ResolveAsync(Parse("=first")));

        Clock.Advance(60);
        var failure = await Fails(XriErrorCode.HttpError, resolver.ResolveAsync(Parse("=next")));
        Assert.Equal((status, 1), (failure.StatusCode, Server.Requests.Count));
        Assert.Contains("was not sent", failure.Message);

        Clock.Advance(1);
        Assert.Equal(Endpoint, (await resolver.ResolveAsync(Parse("=next"))).Uri);
    }

    [Fact]
    public async Task A_short_pause_is_kept_by_the_other_requests_too()
    {
        Options = Options with { MaximumRetryCount = 0 };
        Server.On("/.first", Reply.Status(429, "Retry-After: 60")).On("/.next", Leaf());
        var resolver = NewResolver();
        await Fails(XriErrorCode.HttpError, resolver.ResolveAsync(Parse("=first")));
        Clock.Advance(10);

        await resolver.ResolveAsync(Parse("=next"));

        Assert.Equal([TimeSpan.FromSeconds(50)], Clock.Delays);
    }

    [Theory]
    [InlineData("http")]
    [InlineData("https")]
    public async Task A_proxy_login_that_was_refused_is_not_tried_for_every_XRI(string scheme)
    {
        UseRoot($"{scheme}://root.test");
        Server.Otherwise = _ => Task.FromResult(Reply.Status(407));
        Options = Options with { Proxy = new Uri(Server.Url), ProxyCredential = new NetworkCredential("me", "wrong") };
        var resolver = NewResolver();

        await Fails(XriErrorCode.AccessDenied, resolver.ResolveAsync(Parse("=a")));
        var failure = await Fails(XriErrorCode.AccessDenied, resolver.ResolveAsync(Parse("=b")));

        Assert.Equal((1, HttpRemedies.ProvideProxyCredential), (Server.Requests.Count, failure.Remedy));
    }

    [Fact]
    public async Task A_dead_address_family_does_not_use_up_the_time_out()
    {
        Server.On("/.a", Leaf());
        var connector = new DeadIPv6();
        UseRoot($"http://dual.test:{Server.Port}");
        Options = Options with { Connector = connector, UseSystemProxy = false };

        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);

        Assert.Equal(["2001:db8::1", "192.0.2.1", "2001:db8::2", "127.0.0.1"], connector.Tried.Take(4));
        Assert.Equal(0, connector.Hanging);
    }

    [Fact]
    public async Task An_origin_that_hangs_holds_only_its_own_slots()
    {
        var hung = Own(new ScriptedServer { Otherwise = _ => Task.FromResult(Reply.Silence) });
        Server.On("/.hung", Reply.Descriptor(Xml.Next(hung.Url), "Cache-Control: max-age=60")).On("/.a", Leaf());
        Options = Options with { ThrottleLimit = 3, OriginLimit = 2 };
        var resolver = NewResolver();
        var waiting = Enumerable.Range(0, 20).Select(i => resolver.ResolveAsync(Parse($"=hung.n{i}"))).ToList();
        await hung.WaitForRequestsAsync(2);

        Assert.Equal(Endpoint, (await resolver.ResolveAsync(Parse("=a"))).Uri);

        Assert.Equal(2, hung.Requests.Count);
        Assert.DoesNotContain(waiting, resolution => resolution.IsCompleted);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 1)]
    [InlineData(1, 2)]
    public async Task Requests_that_all_their_callers_gave_up_free_their_slots(int throttleLimit, int? originLimit)
    {
        Server.Otherwise = _ => Task.FromResult(Reply.Silence);
        Options = Options with
        {
            ThrottleLimit = throttleLimit,
            OriginLimit = originLimit,
            Timeout = TimeSpan.FromDays(1),
        };
        var resolver = NewResolver();
        using var stop = new CancellationTokenSource();
        string[] xris = ["=a", "=a", "=b", "=c"];
        var all = Task.WhenAll(xris.Select(xri => resolver.ResolveAsync(Parse(xri), cancellationToken: stop.Token)));
        await Server.WaitForRequestsAsync(1);

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => all);
        Server.On("/.a", Leaf());

        Assert.Equal(Endpoint, (await resolver.ResolveAsync(Parse("=a")).WaitAsync(TimeSpan.FromMinutes(1))).Uri);
    }

    /// <summary>IPv6 hangs and other addresses refuse, both in memory. Only loopback is really connected to.</summary>
    private sealed class DeadIPv6 : Connector
    {
        private static readonly string[] s_addresses = ["2001:db8::1", "2001:db8::2", "192.0.2.1", "127.0.0.1"];

        private int _hanging;

        public List<string> Tried { get; } = [];

        public int Hanging => _hanging;

        public override Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
            Task.FromResult(Array.ConvertAll(s_addresses, IPAddress.Parse));

        protected override async Task<Stream> OpenAsync(
            IPAddress address,
            int port,
            CancellationToken cancellationToken
        )
        {
            Tried.Add(address.ToString());
            if (IPAddress.IsLoopback(address))
            {
                return await base.OpenAsync(address, port, cancellationToken);
            }

            if (address.AddressFamily == AddressFamily.InterNetworkV6)
            {
                Interlocked.Increment(ref _hanging);
                await Task.Delay(Timeout.Infinite, cancellationToken)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                Interlocked.Decrement(ref _hanging);
            }

            throw new SocketException((int)SocketError.ConnectionRefused);
        }
    }
}
