using System.Net;

namespace Xri.Tests;

public class ServerTests : ResolverTest
{
    private readonly XriAuthorityServer _authority;
    private readonly HttpClient _http;

    public ServerTests()
    {
        _authority = Own(
            XriAuthorityServer.Start(
                new XriZone(
                    [
                        new("xri:=Straße.home", "LocalAccess", "http://a/?x&y") { Ttl = "90" },
                        new("=strasse.home", "Mapping", "=:1") { Ttl = "60" },
                        new("=strasse.home", "LocalAccess", "http://b/")
                        {
                            Service = "+photos",
                            MediaType = "image/png",
                        },
                        new("@a.(http://example.com/x?y)", "LocalAccess", "http://c/"),
                        new("(mailto:a@example.com).b%2Fc", "LocalAccess", "http://d/"),
                        new("@dot%2Eted", "LocalAccess", "http://g/"),
                        new("@away", "NextAuthority", Server.Url),
                        new("xri://=name", "Mapping", "=!1"),
                        new("xri://=name*home", "LocalAccess", "http://e/files/"),
                        new("xri://=name*home", "LocalAccess", "http://f/")
                        {
                            Service = "urn:login",
                            MediaType = "text/html",
                        },
                        new("=!1", "Mapping", "xri://=name"),
                        new("xri://@alias", "Ref", "=!1"),
                    ],
                    XriSyntax.Auto
                )
            )
        );
        _http = Own(new HttpClient { BaseAddress = new Uri(_authority.Uri) });
        Options = Options with { Roots = _authority.GetRoots(), Clock = XriClock.System };
        Server.On("/.b", Leaf());
    }

    [Theory]
    [InlineData("=STRASSE.Home", "+photos", "http://b/")]
    [InlineData("@A.(HTTP://example.com/X?y)/p", null, "http://c/p")]
    [InlineData("(mailto:a@example.com).b%2fc", null, "http://d/")]
    [InlineData("@dot%2eted", null, "http://g/")]
    [InlineData("@away.b", null, Endpoint)]
    [InlineData("=Name*home/p", null, "http://e/files/p")]
    [InlineData("=name*home/p", "urn:login", "http://f/")]
    public async Task It_resolves_its_zone_caselessly_at_the_first_request(string xri, string service, string expected)
    {
        Assert.Equal(expected, (await Resolve(xri, service)).Uri);
        Assert.All(_authority.Requests, request => Assert.Equal(200, request.StatusCode));
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task Its_i_numbers_verify()
    {
        Assert.True((await NewResolver().CompareAsync(Parse("xri://=name"), Parse("xri://@alias"))).IsEquivalent);
        Assert.Equal(
            XrdStatusCode.QueryNotFound,
            (await Fails(XriErrorCode.NameNotFound, Resolve("=name*nobody"))).XrdStatus
        );
    }

    [Fact]
    public async Task Its_descriptor_is_what_appendix_B_describes()
    {
        using var response = await _http.GetAsync((await Resolve("=strasse.home")).Steps[1].Uri);

        Assert.Equal(
            ("application/xri+xml", "max-age=60"),
            (response.Content.Headers.ContentType.ToString(), response.Headers.CacheControl.ToString())
        );
        Assert.Equal(
            """
            <?xml version="1.0" encoding="utf-8"?>
            <IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority">
              <Resolved>.home</Resolved>
              <LocalAccess>
                <URI>http://a/?x&amp;y</URI>
              </LocalAccess>
              <LocalAccess>
                <Service>xri:+photos</Service>
                <Type>image/png</Type>
                <URI>http://b/</URI>
              </LocalAccess>
              <Mapping>xri:=:1</Mapping>
            </IdentifierAuthority>

            """,
            await response.Content.ReadAsStringAsync()
        );
    }

    [Fact]
    public async Task It_speaks_HTTP_properly()
    {
        using var get = await Ask("GET", "at/.a");
        using var head = await Ask("HEAD", "at/.a");
        using var unchanged = await Ask("GET", "at/.a", $"\"other\", W/{get.Headers.ETag}");
        using var delete = await Ask("DELETE", "at/.a");

        Assert.Equal(
            (get.Content.Headers.ContentLength, get.Headers.ETag),
            (head.Content.Headers.ContentLength, head.Headers.ETag)
        );
        Assert.Equal((HttpStatusCode.NotModified, get.Headers.ETag), (unchanged.StatusCode, unchanged.Headers.ETag));
        Assert.Equal(
            (HttpStatusCode.MethodNotAllowed, "GET, HEAD"),
            (delete.StatusCode, string.Join(", ", delete.Content.Headers.Allow))
        );
        Assert.Equal(
            ["GET /at/.a 200", "HEAD /at/.a 200", "GET /at/.a 304", "DELETE /at/.a 405"],
            _authority.Requests.Select(request => request.ToString())
        );
    }

    [Theory]
    [InlineData("", 404)]
    [InlineData("at/a", 404)]
    [InlineData("at/.nobody", 404)]
    [InlineData("at/.a.b", 404)]
    [InlineData("at/.a/.b", 404)]
    [InlineData("at/.%FF", 404)]
    [InlineData("equals/%211", 200)]
    public async Task It_finds_only_what_is_there(string path, int status) =>
        Assert.Equal(status, (int)(await Ask("GET", path)).StatusCode);

    [Fact]
    public async Task It_passes_its_own_audit()
    {
        var auditor = new XriAuditor(NewResolver());

        var findings = await Task.WhenAll(
            auditor.AuditAsync(Parse("=name*home")),
            auditor.AuditAsync(Parse("@a.(http://example.com/x?y)"))
        );

        Assert.All(findings.SelectMany(found => found), finding => Assert.Equal(XriCheck.PlainHttp, finding.Check));
    }

    [Fact]
    public async Task Its_log_has_the_size_the_agent_and_the_XRI_status()
    {
        _http.DefaultRequestHeaders.Add("User-Agent", "probe/1");

        var found = await _http.GetByteArrayAsync("equals/*name?from=a/b");
        using var unknown = await Ask("HEAD", "equals/*name*nobody");
        var version1 = await _http.GetByteArrayAsync("at/.a");

        Assert.Equal(
            [(found.Length, 100), (0, 222), (version1.Length, null)],
            _authority.Requests.Select(request => (request.Size, request.XriStatus))
        );
        Assert.Equal("*name", _authority.Requests[0].SubSegment);
        Assert.All(_authority.Requests, request => Assert.Equal("probe/1", request.UserAgent));
        Assert.All(_authority.Requests, request => Assert.NotEqual(TimeSpan.Zero, request.Duration));
    }

    [Theory]
    [InlineData("https://xri.example/", "NextAuthority", "http://10.0.0.7/", false, true)]
    [InlineData("https://xri.example/", "Redirect", "http://localhost:81/", false, true)]
    [InlineData("https://xri.example/", "NextAuthority", "http://10.0.0.7/", true, false)]
    [InlineData("https://xri.example/", "NextAuthority", "http://lab.example/", false, false)]
    [InlineData("http://10.0.0.1/", "NextAuthority", "http://10.0.0.7/", false, false)]
    [InlineData(null, "NextAuthority", "http://10.0.0.7/", false, false)]
    public void A_public_proxy_warns_of_a_private_delegate(
        string baseUri,
        string type,
        string value,
        bool isAllowed,
        bool warns
    )
    {
        var options = new XriServerOptions
        {
            BaseUri = baseUri,
            ProxyResolver = new XriResolverOptions { AllowPrivateNetwork = isAllowed },
            Warn = Warnings.Enqueue,
        };

        Own(new XriAuthorityServer(new XriZone([new("=a", type, value)], XriSyntax.V2), options));

        Assert.Equal(warns ? 1 : 0, Warnings.Count);
        Assert.All(Warnings, warning =>
            Assert.StartsWith($"Record 1: '=a' leads to the private address '{value}'", warning)
        );
    }

    [Fact]
    public async Task Its_record_is_bounded()
    {
        await Parallel.ForAsync(0, 10_050, async (_, token) => await _http.GetStringAsync("at/.a", token));

        Assert.Equal((10_050, 10_000), (_authority.RequestCount, _authority.Requests.Count));
    }

    [Fact]
    public void A_port_in_use_is_an_error_and_is_free_once_its_server_stops()
    {
        var zone = new XriZone([new("=a", "Mapping", "=b")]);
        Assert.Equal(
            XriErrorCode.CannotListen,
            Assert.Throws<XriException>(() => XriAuthorityServer.Start(zone, _authority.Port)).Code
        );
        Assert.Equal(
            XriErrorCode.CannotListen,
            Assert.Throws<XriException>(() => XriAuthorityServer.Start(zone, Server.Port)).Code
        );

        _authority.Dispose();

        Assert.True(Own(XriAuthorityServer.Start(zone, _authority.Port)).IsRunning);
    }

    private Task<HttpResponseMessage> Ask(string method, string path, string ifNoneMatch = null)
    {
        var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Headers.TryAddWithoutValidation("If-None-Match", ifNoneMatch ?? "\"none\"");
        return _http.SendAsync(request);
    }
}
