namespace Xri.Tests;

public class LocalAccessTests : ResolverTest
{
    public LocalAccessTests() =>
        Server
            .On("/.a", Reply.Descriptor(Xml.Access(Server.Url + "/a"), "Cache-Control: max-age=60"))
            .On("/.b", Reply.Descriptor(Xml.Access(Server.Url + "/b"), "Cache-Control: max-age=60"));

    [Fact]
    public async Task A_representation_type_is_appended_as_a_cross_reference()
    {
        Server.On(
            "/a/foo.bar/($r.t%2FRDDL)?q",
            Reply.With(200, [0xE9], "Content-Type: text/plain; charset=iso-8859-1", "Content-Location: xri:=a/(+b%2Fc)")
        );

        var response = await Send(
            "=a/foo.bar?q#f",
            new XriRequest { RepresentationType = "RDDL", MediaType = "text/plain" }
        );

        Assert.Equal(
            ("é", "xri:=a/(+b/c)", "text/plain"),
            (response.Content, response.ContentLocation, Server.Requests.Last()["Accept"])
        );
    }

    [Fact]
    public async Task Content_that_is_not_text_comes_as_bytes()
    {
        Server.On("/a/x", Reply.With(200, [1, 0xFF], "Content-Type: text/plain", "Content-Location: y"));

        var response = await Send("=a/x");

        Assert.Equal(new byte[] { 1, 0xFF }, response.Content);
        Assert.Equal((Server.Url + "/a/y", "text/plain"), (response.ContentLocation, response.Headers["content-type"]));
    }

    [Fact]
    public async Task A_redirect_to_an_XRI_is_resolved_in_turn()
    {
        Server
            .On("/a/x", Reply.Status(301, "Location: xri:=b/caf%C3%A9/(+c%2Fd)"))
            .On("/b/caf%C3%A9/(+c%2Fd)", Reply.Text("here", "Content-Type: text/plain"));

        var response = await Send("=a/x");

        Assert.Equal(("here", "xri:=b/café/(+c/d)"), (response.Content, response.CanonicalXri));
    }

    [Fact]
    public async Task X_XRI_Canonical_is_reported()
    {
        Server
            .On("/a/x", Reply.Status(302, "Location: /b/y", "X-XRI-Canonical: xri:=b/%C3%A9"))
            .On("/b/y", Reply.Text(""));
        Assert.Equal("xri:=b/é", (await Send("=a/x")).CanonicalXri);
    }

    [Fact]
    public async Task XRI_redirects_cannot_loop_or_go_on_for_ever()
    {
        Server.On("/a/x", Reply.Status(302, "Location: xri:=b/x")).On("/b/x", Reply.Status(302, "Location: xri:=A/x"));
        Server.Otherwise = request => Task.FromResult(Reply.Status(302, $"Location: xri:={request.Target[1..]}y"));

        await Fails(XriErrorCode.RedirectLoop, Send("=a/x"));
        await Fails(XriErrorCode.TooManyRedirects, Send("=a/y"));
    }

    [Theory]
    [InlineData("POST", 303, "GET", "")]
    [InlineData("POST", 302, "GET", "")]
    [InlineData("POST", 307, "POST", "hi")]
    [InlineData("put", 301, "PUT", "hi")]
    [InlineData("PROPFIND", 308, "PROPFIND", "hi")]
    public async Task A_redirect_keeps_or_drops_the_method_and_body(
        string method,
        int status,
        string expectedMethod,
        string expectedBody
    )
    {
        Server.On("/a/x", Reply.Status(status, "Location: /a/y")).On("/a/y", Reply.Status(204));

        await Send("=a/x", new XriRequest { Method = method, Body = "hi"u8.ToArray() });

        Assert.Equal((expectedMethod, expectedBody), (Server.Requests.Last().Method, Server.Requests.Last().Body));
    }

    [Fact]
    public async Task A_request_that_changes_things_is_never_sent_twice()
    {
        Server
            .On("/.c", Reply.Descriptor(Xml.Access(Own(new ClosedPort()).Url, Server.Url + "/1", Server.Url + "/2")))
            .On("/1/x", Reply.Status(503))
            .On("/2/x", Reply.Text(""));

        await Fails(XriErrorCode.HttpError, Send("=c/x", new XriRequest { Method = "POST" }));
        Assert.Equal(["/.c", "/1/x"], Server.Targets);

        Assert.Equal(Server.Url + "/2/x", (await Send("=c/x")).Uri);
    }

    [Fact]
    public async Task Content_is_cached_until_a_request_changes_it()
    {
        Server.On("/a/x", Reply.Text("v", "Cache-Control: max-age=60"));

        await Send("=a/x");
        Assert.True((await Send("=a/x")).FromCache);
        await Send("=a/x", new XriRequest { Method = "DELETE" });

        Assert.False((await Send("=a/x")).FromCache);
    }

    [Fact]
    public async Task Files_are_streamed_and_a_failed_download_leaves_the_old_file()
    {
        var folder = Own(new TempFolder());
        var request = new XriRequest
        {
            Method = "PUT",
            InFile = folder.Write("in", "sent"),
            OutFile = folder.Write("out", "old"),
        };
        Server.On(
            "/a/x",
            Reply.Raw("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\npart"),
            Reply.With(200, new byte[3 << 20])
        );

        await Fails(XriErrorCode.IncompleteResponse, Send("=a/x", request));
        Assert.Equal("old", File.ReadAllText(request.OutFile));
        await Send("=a/x", request);

        Assert.Equal(
            (3 << 20, "sent", 2),
            (new FileInfo(request.OutFile).Length, Server.Requests.Last().Body, Directory.GetFiles(folder.Path).Length)
        );
    }

    [Theory]
    [InlineData("X-A", "b\r\nX-Injected: c")]
    [InlineData("X A", "b")]
    public async Task A_header_stays_one_header(string name, string value)
    {
        await Fails(
            XriErrorCode.InvalidInput,
            Send("=a/x", new XriRequest { Headers = new Dictionary<string, string> { [name] = value } })
        );
        Assert.Empty(Server.Requests);
    }
}
