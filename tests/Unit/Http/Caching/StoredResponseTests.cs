using System.Text;

namespace Xri.Tests;

/// <summary>What the cache keeps of an endpoint's responses, and what it makes of the caller's own headers.</summary>
public class StoredResponseTests : EndpointTest
{
    private const string Plain = "Content-Type: text/plain";
    private const string Tag = "ETag: \"1\"";

    [Theory]
    [InlineData("If-None-Match: \"0\"")]
    [InlineData("If-Modified-Since: Tue, 01 Jan 2030 00:00:00 GMT")]
    [InlineData("if-match: \"1\"")]
    [InlineData("Range: bytes=0-")]
    [InlineData("Cache-Control: no-store")]
    public async Task A_callers_condition_or_range_is_for_the_server_every_time(string header)
    {
        Server.On("/x", Reply.Text("v", Cacheable, Tag));

        await Send("=a/x", Asking("GET", header));
        Assert.DoesNotContain(Cache.List(), entry => entry.Uri.EndsWith("/x", StringComparison.Ordinal));
        await Send("=a/x");
        var response = await Send("=a/x", Asking("GET", header));

        Assert.Equal((false, 3), (response.FromCache, CountOf("/x")));
        Assert.Equal(header.Split(": ")[1], Last[header.Split(": ")[0]]);
    }

    [Theory]
    [InlineData("Cache-Control: no-cache", true)]
    [InlineData("Pragma: no-cache", true)]
    [InlineData("Cache-Control: max-age=0", true)]
    [InlineData("Cache-Control: max-age=20", true)]
    [InlineData("Cache-Control: max-age=21", false)]
    [InlineData("Cache-Control: min-fresh=40", true)]
    [InlineData("Cache-Control: min-fresh=39", false)]
    [InlineData("Cache-Control: no-transform", false)]
    public async Task A_callers_directive_decides_whether_to_revalidate(string header, bool revalidates)
    {
        Server.On("/x", Reply.Text("v", Cacheable, Tag, Plain), Reply.Status(304));
        await Send("=a/x");
        Clock.Advance(20);

        var response = await Send("=a/x", Asking("GET", header));

        Assert.Equal(("v", revalidates ? "\"1\"" : null), (response.Content, Last["If-None-Match"]));
    }

    [Theory]
    [InlineData("Cache-Control: no-store", 2)]
    [InlineData("Cache-Control: max-age=0", 2)]
    [InlineData(Plain, 1)]
    public async Task Requests_in_flight_share_a_response_unless_it_is_for_one_use(string header, int requests)
    {
        var release = new TaskCompletionSource();
        Server.OnAsync("/x", async _ =>
        {
            await release.Task;
            return Reply.Text("v", header);
        });
        await Resolve("=a");
        var resolver = NewResolver();

        // With the authority cached, each call runs as far as the shared request before it returns.
        var first = resolver.SendAsync(Parse("=a/x"), new XriRequest());
        var second = resolver.SendAsync(Parse("=a/x"), new XriRequest());
        release.SetResult();

        Assert.Equal((false, requests == 1), ((await first).FromCache, (await second).FromCache));
        Assert.Equal(requests, CountOf("/x"));
    }

    [Fact]
    public async Task A_download_and_a_GET_with_a_body_pass_the_cache_by()
    {
        Server.On("/x", Reply.Text("v", Cacheable));
        var path = Own(new TempFolder()).Write("out", "old");
        await Send("=a/x");

        await Send("=a/x", new XriRequest { OutFile = path });
        await Send("=a/x", new XriRequest { Body = [1] });

        Assert.Equal((3, "v"), (CountOf("/x"), File.ReadAllText(path)));
    }

    [Fact]
    public async Task A_stored_response_tells_its_age_and_keeps_its_date()
    {
        const string Date = "Tue, 01 Jan 2030 00:00:00 GMT";
        Server.On("/x", Reply.Text("v", Cacheable, "Age: 5", $"Date: {Date}")).On("/y", Reply.Text("v", Cacheable));
        await Send("=a/x");
        Assert.DoesNotContain("Age", (await Send("=a/y")).Headers.Keys);
        Clock.Advance(10.9);

        var headers = (await Send("=a/x")).Headers;

        Assert.Equal(("15", Date, "10"), (headers["Age"], headers["Date"], (await Send("=a/y")).Headers["Age"]));
    }

    [Fact]
    public async Task The_time_that_a_response_took_counts_toward_its_age()
    {
        Server.On("/.slow", _ =>
        {
            Clock.Advance(7);
            return Leaf(Cacheable, "Age: 3");
        });

        Assert.Equal(FakeClock.Start.AddSeconds(57), (await Resolve("=slow")).Expires);
    }

    [Fact]
    public async Task Headers_about_the_connection_are_not_stored()
    {
        string[] names = ["A", "b", "Keep-Alive", "Proxy-Connection", "Proxy-Authenticate", "TE", "Upgrade", "C"];
        Server.On("/x", Reply.Text("v", [Cacheable, "Connection: a, B", .. names.Select(name => $"{name}: 1")]));
        await Send("=a/x");

        var stored = (await Send("=a/x")).Headers.Keys;

        Assert.Equal(["Age", "C", "Cache-Control", "Content-Length"], stored.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_304_updates_every_header_but_those_that_describe_the_stored_bytes()
    {
        Server.On(
            "/x",
            Reply.Text("v", Cacheable, Tag, Plain, "Content-Language: de", "Kept: 1"),
            Reply.Status(304, "ETag: W/\"1\"", "Content-Language: fr", "Content-Encoding: gzip", "Content-Range: r")
        );
        await Send("=a/x");
        Clock.Advance(60);
        await Send("=a/x");

        var response = await Send("=a/x");

        var headers = response.Headers;
        Assert.Equal((200, "v", 2), (response.StatusCode, response.Content, CountOf("/x")));
        Assert.Equal(("fr", "1", "1"), (headers["Content-Language"], headers["Kept"], headers["Content-Length"]));
        Assert.False(headers.ContainsKey("Content-Encoding") || headers.ContainsKey("Content-Range"));
    }

    [Theory]
    [InlineData(Tag, "ETag: \"2\"")]
    [InlineData("Last-Modified: Mon, 01 Jan 2029 00:00:00 GMT", "Last-Modified: Tue, 02 Jan 2029 00:00:00 GMT")]
    public async Task A_304_for_another_version_confirms_nothing(string stored, string other)
    {
        Server.On("/x", Reply.Text("old", stored, Plain), Reply.Status(304, other), Reply.Text("new", other, Plain));
        await Send("=a/x");

        var response = await Send("=a/x");

        Assert.Equal(("new", false), (response.Content, response.FromCache));
        Assert.Null(Last["If-None-Match"] ?? Last["If-Modified-Since"]);
    }

    [Fact]
    public async Task A_validator_that_cannot_be_sent_back_is_not_used()
    {
        Server.On("/x", Reply.Text("v", Plain, "ETag: \"é\"", "Last-Modified: märz"));
        await Send("=a/x");

        Assert.Equal("v", (await Send("=a/x")).Content);
    }

    [Theory]
    [InlineData(299, Cacheable, true)]
    [InlineData(404, Cacheable, true)]
    [InlineData(599, Cacheable, true)]
    [InlineData(410, Tag, false)]
    [InlineData(201, Tag, false)]
    [InlineData(404, "Cache-Control: max-age=0", false)]
    [InlineData(206, Cacheable, false)]
    [InlineData(304, Cacheable, false)]
    [InlineData(407, Cacheable, false)]
    [InlineData(428, Cacheable, false)]
    [InlineData(429, Cacheable, false)]
    [InlineData(431, Cacheable, false)]
    [InlineData(511, Cacheable, false)]
    [InlineData(200, Tag, true)]
    [InlineData(200, "Cache-Control: no-store\r\n" + Tag, false)]
    [InlineData(200, Plain, false)]
    [InlineData(404, "Cache-Control: max-age=60, must-understand", true)]
    [InlineData(599, "Cache-Control: max-age=60, must-understand", false)]
    public async Task A_status_is_stored_if_the_rules_allow(int status, string header, bool isStored)
    {
        Server.On("/x", Reply.Status(status, header));

        await Record.ExceptionAsync(() => Send("=a/x"));

        Assert.Equal(isStored ? [200, status] : [200], Cache.List().Select(entry => entry.StatusCode));
    }

    [Fact]
    public async Task A_stored_error_is_the_same_error_until_it_expires()
    {
        Server.On("/.new", Reply.With(404, Encoding.UTF8.GetBytes(Xml.V1("")), Cacheable, Tag), Leaf());
        await Fails(XriErrorCode.NameNotFound, Resolve("=new"));

        Clock.Advance(59);
        await Fails(XriErrorCode.NameNotFound, Resolve("=new"));
        Clock.Advance(1);

        Assert.Equal((Endpoint, 2), ((await Resolve("=new")).Uri, CountOf("/.new")));
        Assert.Null(Last["If-None-Match"]);
    }

    [Fact]
    public async Task A_response_that_may_not_be_stored_removes_the_one_before_it()
    {
        Server.On("/x", Reply.Text("old", Cacheable), Reply.Text("new", "Cache-Control: no-store"));
        await Send("=a/x");
        await Send("=a/x", Asking("GET", "Cache-Control: no-cache"));

        Assert.False((await Send("=a/x")).FromCache);
    }

    [Fact]
    public async Task A_descriptor_and_the_same_URL_as_content_are_kept_apart()
    {
        Server.On("/.self", Reply.Text("not XML", Cacheable));
        await Resolve("=a");
        var accept = Server.Requests.First()["Accept"];
        await Send("=a/.self", Asking("GET", $"Accept: {accept}"));

        await Fails(XriErrorCode.MalformedXml, Resolve("=self"));
    }
}
