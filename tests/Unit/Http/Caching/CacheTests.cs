using System.Net;
using System.Runtime.CompilerServices;

namespace Xri.Tests;

public class CacheTests : ResolverTest
{
    private const string Date = "Date: Tue, 01 Jan 2030 00:00:00 GMT";

    [Theory]
    [InlineData(60, "Cache-Control: max-age=60")]
    [InlineData(60, "Cache-Control: private, s-maxage=5, max-age=60", "Expires: Tue, 01 Jan 2030 01:00:00 GMT")]
    [InlineData(20, "Cache-Control: max-age=60", "Age: 40")]
    [InlineData(30, "Cache-Control: max-age=60", "Date: Mon, 31 Dec 2029 23:59:30 GMT")]
    [InlineData(120, Date, "Expires: Tue, 01 Jan 2030 00:02:00 GMT")]
    [InlineData(120, "Date: Tue, 01 Jan 2030 05:00:00 GMT", "Expires: Tuesday, 01-Jan-30 05:02:00 GMT")]
    [InlineData(120, Date, "Expires: Tue Jan  1 00:02:00 2030")]
    [InlineData(864_000, Date, "Expires: Fri Jan 11 00:00:00 2030")]
    [InlineData(120, Date, "Expires: TUE, 01 JAN 2030 00:02:00 gmt")]
    [InlineData(120, Date, "Expires: Sun, 01 Jan 2030 00:02:00 GMT")]
    [InlineData(120, "Date: yesterday", "Expires: Tue, 01 Jan 2030 00:02:00 GMT")]
    [InlineData(1_577_836_800, Date, "Expires: Monday, 01-Jan-80 00:00:00 GMT")]
    [InlineData(0, Date, "Expires: Monday, 01-Jan-80 00:00:01 GMT")]
    [InlineData(0, Date, "Expires: Tue, 01 Jan 2030 00:02:00 UTC")]
    [InlineData(0, Date, "Expires: Tue, 01 Jan 30 00:02:00 GMT")]
    [InlineData(0, Date, "Expires: Tue 01 Jan 2030 00:02:00 GMT")]
    [InlineData(0, Date, "Expires: Day, 01 Jan 2030 00:02:00 GMT")]
    [InlineData(0, Date, "Expires: Tue, 01  Jan 2030 00:02:00 GMT")]
    [InlineData(0, Date, "Expires: Tue, 01 Jan 2030 0:02:00 GMT")]
    [InlineData(0, Date, "Expires: Tue, 01-Jan-2030 00:02:00 GMT")]
    [InlineData(60, "Cache-Control: note=\"a\\\", no-store, b\", max-age=\"60\"")]
    [InlineData(0, "Cache-Control: note=\"a, max-age=60, b\"")]
    [InlineData(0, "Cache-Control: max-age=60, note=\"unclosed, no-store")]
    [InlineData(30, "Cache-Control: max-age=60, max-age=30, max-age=90")]
    [InlineData(60, "Cache-Control: max-age=60", "Age: -40", "Pragma: no-cache")]
    [InlineData(50, "Cache-Control: max-age=60", "Age: 10", "Age: 40")]
    [InlineData(0, "Cache-Control: max-age=60", "Age: 99999999999")]
    [InlineData(0, Date, "Expires: 0")]
    [InlineData(0, "Cache-Control: max-age=60, no-store")]
    [InlineData(0, "Cache-Control: max-age=60", "Cache-Control: No-Cache")]
    [InlineData(0, "Cache-Control: max-age=soon")]
    [InlineData(0, "Cache-Control: max-age=60", "Vary: *")]
    [InlineData(0)]
    public async Task A_reply_is_reused_for_exactly_its_lifetime(int seconds, params string[] headers)
    {
        Server.On("/.a", Leaf(headers));

        Assert.Equal(FakeClock.Start.AddSeconds(seconds), (await Resolve("=a")).Expires);
        if (seconds > 0)
        {
            Clock.Advance(seconds - 1);
            Assert.True((await Resolve("=a")).Steps[0].FromCache);
            Clock.Advance(1);
        }

        Assert.False((await Resolve("=a")).Steps[0].FromCache);
        Assert.Equal(2, Server.Requests.Count);
    }

    [Fact]
    public async Task Pragma_keeps_a_descriptor_from_living_by_its_own_Expires()
    {
        Server.On("/.a", Reply.Descriptor("<Expires>2030-01-01T01:00:00Z</Expires>", "Pragma: no-cache"));

        Assert.Equal(FakeClock.Start, (await Resolve("=a")).Expires);
    }

    [Fact]
    public async Task A_result_lives_until_the_earliest_of_its_replies_redirects_and_descriptors()
    {
        Server
            .On("/.a", Reply.Status(302, "Location: moved/a", "Cache-Control: max-age=10"))
            .On("/moved/a", Leaf("Cache-Control: max-age=100"))
            .On(
                "/.b",
                Reply.Descriptor("<Expires>2030-01-01T00:00:05Z</Expires>", "Cache-Control: max-age=100", "ETag: \"1\"")
            );

        Assert.Equal(FakeClock.Start.AddSeconds(10), (await Resolve("=a")).Expires);
        Assert.Equal(FakeClock.Start.AddSeconds(5), (await Resolve("=b")).Expires);
        Assert.All((await Resolve("=a")).Steps, step => Assert.True(step.FromCache));

        Clock.Advance(10);
        Assert.Equal([false, true], (await Resolve("=a")).Steps.Select(step => step.FromCache));
        await Fails(XriErrorCode.DescriptorExpired, Resolve("=b"));
        Assert.Null(Server.Requests.Last()["If-None-Match"]);
    }

    [Theory]
    [InlineData("ETag", "If-None-Match", "W/\"1\"")]
    [InlineData("Last-Modified", "If-Modified-Since", "Fri, 31 Oct 2003 19:43:31 GMT")]
    public async Task A_stale_reply_is_revalidated(string validator, string condition, string value)
    {
        Server.On(
            "/.a",
            Leaf("Cache-Control: max-age=10", "Age: 5", $"{validator}: {value}"),
            Reply.Status(304, "Cache-Control: max-age=50")
        );
        await Resolve("=a");
        Clock.Advance(10);

        var resolution = await Resolve("=a");

        Assert.Equal(value, Server.Requests.Last()[condition]);
        Assert.Equal(
            (Endpoint, 304, FakeClock.Start.AddSeconds(60)),
            (resolution.Uri, resolution.Steps[0].StatusCode, resolution.Expires)
        );
    }

    [Fact]
    public async Task What_is_stale_is_not_served_when_the_server_fails()
    {
        Server.On("/.a", Leaf("Cache-Control: max-age=10", "ETag: \"1\""), Reply.Status(503));
        await Resolve("=a");
        Clock.Advance(10);

        await Fails(XriErrorCode.HttpError, Resolve("=a"));
    }

    [Fact]
    public async Task One_callers_authenticated_answer_is_not_anothers()
    {
        Server.On("/.a", request =>
            request["Authorization"] == "Basic bWU6c2VjcmV0"
                ? Leaf("Cache-Control: max-age=60")
                : Reply.Status(401, "WWW-Authenticate: Basic realm=\"r\"")
        );
        var anonymous = Options;

        Options = anonymous with { Credential = new NetworkCredential("me", "secret") };
        await Resolve("=a");
        Assert.True((await Resolve("=a")).Steps[0].FromCache);

        Options = anonymous with { Credential = new NetworkCredential("me", "guess") };
        await Fails(XriErrorCode.AccessDenied, Resolve("=a"));
        Options = anonymous;
        await Fails(XriErrorCode.AccessDenied, Resolve("=a"));
    }

    [Fact]
    public async Task Vary_keeps_representations_apart()
    {
        Server
            .On("/.a", Reply.Descriptor(Xml.Access(Server.Url)))
            .On("/doc", r =>
                Reply.Text(
                    r["Accept-Language"],
                    "Content-Type: text/plain",
                    "Cache-Control: max-age=60",
                    "Vary: Accept-Language"
                )
            );

        Assert.Equal(
            ["de", "fr", "de"],
            [(await In("de")).Content, (await In("fr")).Content, (await In("de")).Content]
        );
        Assert.Equal(2, Server.Targets.Count(target => target == "/doc"));

        Task<XriResponse> In(string language) =>
            Send(
                "=a/doc",
                new XriRequest { Headers = new Dictionary<string, string> { ["Accept-Language"] = language } }
            );
    }

    [Fact]
    public async Task Without_a_cache_nothing_is_read_or_stored()
    {
        Server.On("/.a", Leaf("Cache-Control: max-age=60"));
        await Resolve("=a");
        Options = Options with { Cache = null };

        Assert.False((await Resolve("=a")).Steps[0].FromCache);
        Assert.Equal("no-cache", Server.Requests.Last()["Cache-Control"]);
    }

    [Fact]
    public async Task A_mapping_fills_no_cache_and_entries_are_listed_and_cleared_by_XRI()
    {
        Server.Otherwise = _ =>
            Task.FromResult(
                Reply.Descriptor(
                    Xml.Next(Server.Url + "/n") + "<Mapping>xri:=:1</Mapping>",
                    "Cache-Control: max-age=60"
                )
            );
        await Resolve("=a.b");
        await Resolve("=c");

        Assert.Empty(Cache.List(Parse("=:1")));
        Assert.Equal(["xri:=a", "xri:=a.b"], Cache.List(Parse("=A.b/path")).Select(entry => entry.Xri));
        Cache.Clear(Parse("=a.b"));
        Assert.Equal("xri:=c", Assert.Single(Cache.List()).Xri);
    }

    [Fact]
    public async Task Looking_at_a_cached_descriptors_XML_does_not_make_its_entry_larger()
    {
        Server.On("/.a", Leaf("Cache-Control: max-age=60"));
        var descriptor = (await Resolve("=a")).Descriptor;
        var tree = Watch(descriptor);

        GC.Collect();

        Assert.False(tree.IsAlive);
        var root = descriptor.Element;
        GC.Collect();
        Assert.Same(root, descriptor.Element);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference Watch(XriDescriptor descriptor) => new(descriptor.Element);
    }

    [Fact]
    public async Task A_descriptor_of_many_empty_services_weighs_what_they_take()
    {
        Server.On("/*a", Reply.Xrds(string.Concat(Enumerable.Repeat("<Service/>", 1000)), "Cache-Control: max-age=60"));

        await Resolve("xri://=a");

        Assert.InRange(Assert.Single(Cache.List()).Weight, 200_000, 400_000);
    }

    [Fact]
    public async Task A_full_cache_drops_what_was_used_least_recently()
    {
        Options = Options with { Cache = new XriCache(capacityBytes: 20_000) };
        Server.Otherwise = _ => Task.FromResult(Leaf("Cache-Control: max-age=60"));

        for (var i = 0; i < 30; i++)
        {
            await Resolve("=favourite");
            await Resolve($"=n{i}");
        }

        Assert.InRange(Options.Cache.List().Count, 2, 20);
        Assert.Single(Server.Targets, "/.favourite");
    }
}
