namespace Xri.Tests;

/// <summary>A request that changes things happens once, as it was asked, and outdates what the cache holds.</summary>
public class WriteTests : EndpointTest
{
    [Theory]
    [InlineData("POST")]
    [InlineData("DELETE")]
    [InlineData("PUT", "Expect: 100-continue")]
    public async Task A_write_that_gets_no_answer_is_sent_once(string method, params string[] headers)
    {
        Server.On("/.two", Reply.Descriptor(Xml.Access(Server.Url + "/1", Server.Url + "/2")));
        Server.On("/1/x", Reply.Raw(""));

        var failure = await Fails(XriErrorCode.IncompleteResponse, Send("=two/x", Asking(method, headers)));

        Assert.Equal(["/.two", "/1/x"], Server.Targets);
        Assert.EndsWith($"The server may have carried out the {method}, so it was not sent again.", failure.Message);
    }

    [Fact]
    public async Task A_write_without_a_body_keeps_its_content_headers_and_claims_no_type()
    {
        Server.On("/x", Reply.Status(204));

        await Send("=a/x", Asking("POST", "Content-Language: de", "Content-Length: 5"));

        Assert.Equal(("de", "0", null), (Last["Content-Language"], Last["Content-Length"], Last["Content-Type"]));
    }

    [Theory]
    [InlineData(303, null)]
    [InlineData(307, "\"1\"")]
    public async Task A_writes_conditions_follow_the_write_and_not_the_GET_for_its_result(int status, string expected)
    {
        Server.On("/x", Reply.Status(status, "Location: /y")).On("/y", Reply.Status(204));

        await Send("=a/x", Asking("PUT", "If-Match: \"1\"", "X-Key: k"));

        Assert.Equal((expected, "k"), (Last["If-Match"], Last["X-Key"]));
    }

    [Fact]
    public async Task A_caller_hears_of_withheld_headers_in_time_to_prevent_the_write()
    {
        var stranger = Own(new ScriptedServer());
        Server.On("/.far", Reply.Descriptor(Xml.Access(stranger.Url)));

        var sending = NewResolver()
            .SendAsync(Parse("=far/x"), Asking("DELETE", "X-Key: k"), warning => throw new TimeoutException(warning));

        Assert.Contains("X-Key", (await Assert.ThrowsAsync<TimeoutException>(() => sending)).Message);
        Assert.Empty(stranger.Requests);
    }

    [Fact]
    public async Task A_write_whose_response_has_nowhere_to_go_is_not_sent()
    {
        var path = Path.Combine(Own(new TempFolder()).Path, "none", "out");

        await Fails(XriErrorCode.FileNotFound, Send("=a/x", new XriRequest { Method = "POST", OutFile = path }));

        Assert.Empty(Server.Requests);
    }

    [Theory]
    [InlineData(204, true)]
    [InlineData(399, true)]
    [InlineData(400, false)]
    [InlineData(500, false)]
    public async Task A_write_outdates_its_URL_and_locations_unless_it_fails(int status, bool outdates)
    {
        string[] paths = ["/x", "/moved", "/view", "/other"];
        Server.Otherwise = request =>
            Task.FromResult(
                request.Method == "GET"
                    ? Reply.Text("v", Cacheable)
                    : Reply.Status(status, "Location: a/../moved", $"Content-Location: {Server.Url}/view#f")
            );
        await AreCached(paths);

        await Record.ExceptionAsync(() => Send("=a/x", Asking("M-SEARCH")));

        Assert.Equal([!outdates, !outdates, !outdates, true], await AreCached(paths));
    }

    [Fact]
    public async Task A_write_whose_outcome_is_unknown_outdates_its_URL()
    {
        Server.On("/x", request => request.Method == "GET" ? Reply.Text("v", Cacheable) : Reply.Raw(""));
        await Send("=a/x");

        await Fails(XriErrorCode.IncompleteResponse, Send("=a/x", Asking("PUT")));

        Assert.False((await Send("=a/x")).FromCache);
    }

    [Fact]
    public async Task A_write_cannot_outdate_another_origin_and_a_safe_method_outdates_nothing()
    {
        var stranger = Own(new ScriptedServer());
        stranger.On("/x", Reply.Status(201, $"Location: {Server.Url}/x", "Content-Location: xri:=a/x"));
        Server.On("/.far", Reply.Descriptor(Xml.Access(stranger.Url))).On("/x", Reply.Text("", Cacheable));
        await Send("=a/x");

        await Send("=far/x", Asking("POST"));
        await Send("=a/x", Asking("HEAD"));
        await Send("=a/x", Asking("OPTIONS"));

        Assert.True((await Send("=a/x")).FromCache);
    }

    [Fact]
    public async Task A_write_that_bypasses_the_cache_still_outdates_it()
    {
        Server.On("/x", Reply.Text("v", Cacheable));
        await Send("=a/x");
        var caching = Options;

        Options = caching with { BypassCache = true };
        await Send("=a/x", Asking("PUT"));
        await Send("=a/x");

        Options = caching;
        Assert.False((await Send("=a/x")).FromCache);
    }

    [Theory]
    [InlineData("the same resolver")]
    [InlineData("the same resolver, without a cache")]
    [InlineData("another resolver")]
    [InlineData("clearing")]
    public async Task A_read_that_is_in_flight_during_a_change_is_not_shared_or_stored(string changer)
    {
        var arrived = new TaskCompletionSource();
        var release = new TaskCompletionSource();
        Server.OnAsync("/x", async _ =>
        {
            if (!arrived.TrySetResult())
            {
                return Reply.Text("new", Cacheable, "Content-Type: text/plain");
            }

            await release.Task;
            return Reply.Text("old", Cacheable, "Content-Type: text/plain");
        });
        Options = Options with { Cache = changer.EndsWith("cache", StringComparison.Ordinal) ? null : Cache };
        var resolver = NewResolver();
        var early = resolver.SendAsync(Parse("=a/x"), new XriRequest());
        await arrived.Task;

        if (changer == "clearing")
        {
            Cache.Clear();
        }
        else
        {
            await (changer == "another resolver" ? NewResolver() : resolver).SendAsync(Parse("=a/x"), Asking("PUT"));
        }

        var late = await resolver.SendAsync(Parse("=a/x"), new XriRequest());
        release.SetResult();

        Assert.Equal(("old", "new"), ((await early).Content, late.Content));
        Assert.Equal("new", (await Send("=a/x")).Content);
    }

    private async Task<bool[]> AreCached(string[] paths)
    {
        var responses = await Task.WhenAll(paths.Select(path => Send("=a" + path)));
        return [.. responses.Select(response => response.FromCache)];
    }
}
