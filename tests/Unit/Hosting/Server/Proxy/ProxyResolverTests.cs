using System.Net;
using System.Xml.Linq;
using Xri.Engine.Diagnostics.Audit;
using Xri.Engine.Hosting.Server;

namespace Xri.Tests;

/// <summary>The server's proxy resolver. Its zone has '=', and the scripted server is the root of '@'.</summary>
public class ProxyResolverTests : ResolverTest
{
    private const string Xrds = "_xrd_r=application/xrds+xml";
    private const string Xrd = "_xrd_r=application/xrd+xml";
    private const string UriList = "_xrd_r=text/uri-list";
    private const string Login = "http://specs.openid.net/auth/2.0/signon";

    private static readonly XNamespace s_ns = "xri://$xrd*($v*2.0)";

    private readonly HttpClient _http;
    private readonly XriZone _zone;
    private XriAuthorityServer _proxy;

    public ProxyResolverTests()
    {
        _http = Own(new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false }));
        _zone = new XriZone(
            [
                new("=a", "CanonicalId", "=!1"),
                new("=a*b", "CanonicalId", "=!1!2") { Ttl = "600" },
                new("=a*b", "LocalAccess", "http://files/"),
                new("=a*b", "LocalAccess", "http://mirror/"),
                new("=a*b", "LocalAccess", "http://login/") { Service = Login },
                new("=a*b", "LocalAccess", "http://photos/") { MediaType = "image/png" },
                new("=é*(+x/y)", "LocalAccess", "http://odd/"),
                new("=alias", "Ref", "=nobody"),
                new("=alias", "Ref", "=a*b"),
                new("=broken", "Ref", "=nobody"),
                new("=loop", "Ref", "=loop"),
            ],
            XriSyntax.V2
        );
        Start(new XriServerOptions());
    }

    [Theory]
    [InlineData("=a*b?_xrd_r=application%2Fxrds%2Bxml&_xrd_t=http%3A%2F%2Fopenid.net%2Fsignon%2F1.0")]
    [InlineData("=a*b?_xrd_r=application%2Fxrds%2Bxml%3Bsep%3Dfalse")]
    [InlineData("%3Da*b%2Fpath?_xrd_t=" + Login + "&" + Xrds + ";https=false;saml=false;sep=true;ref=true&")]
    [InlineData("xri://=a*b?_xrd_r=APPLICATION/XRDS+XML%20;%20cid%20=%20false;CID=1;trust=none")]
    [InlineData("xri%3A%2F%2F%3Da%2Ab?" + Xrds)]
    [InlineData("=a%2Ab?" + Xrds)]
    public async Task Each_clients_request_gets_the_verified_chain(string request)
    {
        using var response = await Get(request);
        var xrds = XElement.Parse(await response.Content.ReadAsStringAsync());

        Assert.Equal("application/xrds+xml", response.Content.Headers.ContentType.MediaType);
        Assert.Equal("ref xri://=a*b [*a 100 verified, *b 100 verified absent]", Outline(xrds));
        Assert.Equal(["=!1", "=!1!2"], xrds.Descendants(s_ns + "CanonicalID").Select(id => id.Value[6..]));
        Assert.InRange(response.Headers.CacheControl.MaxAge.Value.TotalSeconds, 599, 600);
        Assert.All(XriDescriptor.Parse(xrds.ToString()), xrd => Assert.Empty(SchemaCheck.Find(xrd)));
    }

    [Theory]
    [InlineData(
        "=a*b?_xrd_r=application/xrd%2Bxml;sep=false",
        "http://files http://mirror http://login/ http://photos"
    )]
    [InlineData("=a*b?_xrd_t=" + Login + "&_xrd_r=application/xrd%2Bxml;sep=true;refs=true", "http://login/")]
    [InlineData("=a*b/p?" + Xrd + ";sep=true;uric=true&_xrd_m=image/png", "http://photos/p")]
    [InlineData("=alias?" + Xrd + ";sep=true&_xrd_t=" + Login, "http://login/")]
    public async Task An_XRD_is_the_last_one_with_the_selected_services(string request, string uris)
    {
        var xrd = await GetXml(request);

        Assert.Equal("*b 100 verified absent", Outline(xrd));
        Assert.Equal(uris, string.Join(" ", xrd.Descendants(s_ns + "URI").Select(uri => uri.Value)));
        Assert.Equal(!request.Contains("uric"), xrd.Descendants().Attributes("append").Any());
    }

    [Theory]
    [InlineData("=a*b/p?q=1&" + UriList, "http://files/p?q=1\r\nhttp://mirror/p?q=1\r\n")]
    [InlineData("=a*b/p??" + UriList + "&_xrd_m=image/png", "http://photos/p?\r\n")]
    [InlineData("=a*b/p?" + UriList + "&_xrd_m=image/png&", "http://photos/p\r\n")]
    [InlineData("%3Da*b%2Fp%3Fq?" + UriList + "&_xrd_m=image%2Fpng", "http://photos/p?q\r\n")]
    [InlineData("=%C3%A9*(+x%2Fy)?" + UriList, "http://odd\r\n")]
    [InlineData("%3D%25C3%25A9*%28%2Bx%252Fy%29?" + UriList, "http://odd\r\n")]
    public async Task A_URI_list_holds_the_best_services_URIs(string request, string expected)
    {
        using var response = await Get(request);

        Assert.Equal(expected, await response.Content.ReadAsStringAsync());
        Assert.Equal("text/uri-list", response.Content.Headers.ContentType.MediaType);
    }

    [Theory]
    [InlineData("=a*b/p", "*/*", "302 http://files/p")]
    [InlineData("=a*b/p", "text/html;q=0.5, image/png", "302 http://photos/p")]
    [InlineData("=a*b/p?_xrd_m=image/png", "text/html", "302 http://photos/p")]
    [InlineData("=a*b?_xrd_r=&_xrd_t=" + Login, "text/html", "302 http://login/")]
    [InlineData("=a*b", "application/xrds+xml", "200 application/xrds+xml")]
    [InlineData("=a*b?" + UriList, "application/xrds+xml", "200 text/uri-list")]
    public async Task Without_a_format_Accept_decides(string request, string accept, string expected)
    {
        _http.DefaultRequestHeaders.Add("Accept", accept);
        using var response = await Get(request);

        var result = response.Headers.Location?.OriginalString ?? response.Content.Headers.ContentType.MediaType;
        Assert.Equal(expected, $"{(int)response.StatusCode} {result}");
    }

    [Theory]
    [InlineData("=a*nobody*c", "", "[*a 100 verified, *nobody 222]")]
    [InlineData("=a*b*c", "", "[*a 100 verified, *b 100 verified, *c 221]")]
    [InlineData("=a", ";sep=true", "[*a 241 verified]")]
    [InlineData("=a*b", ";cid=false", "[*a 100 off, *b 100 off off]")]
    [InlineData("=alias", ";refs=false", "[*alias 262 absent]")]
    [InlineData("=broken*c", "", "[*broken 222 absent, ref xri://=nobody [*nobody 222]]")]
    [InlineData(
        "=alias",
        "",
        "[*alias 100 absent, ref xri://=nobody [*nobody 222], ref xri://=a*b [*a 100 verified, *b 100 verified absent]]"
    )]
    [InlineData("=", "", "[= 100 verified absent]")]
    public async Task An_XRDS_tells_how_far_the_walk_got(string xri, string flags, string expected) =>
        Assert.Equal($"ref xri://{xri} {expected}", Outline(await GetXml($"{xri}?{Xrds}{flags}")));

    [Theory]
    [InlineData("=a(b", "", 211, 400)]
    [InlineData("=a%FF%", "", 211, 400)]
    [InlineData("%3Da%00", "", 211, 400)]
    [InlineData("=a**b", "", 211, 400)]
    [InlineData("=a*b", ";sep=maybe", 212, 400)]
    [InlineData("=a*b", ";saml=true", 201, 501)]
    [InlineData("=a*b", ";trust=saml+https", 201, 501)]
    [InlineData("=loop", "", 202, 502)]
    [InlineData("+a", "", 215, 404)]
    [InlineData("=nobody", "", 222, 404)]
    [InlineData("=a*b", ";sep=true;nodefault_t=true", 241, 404)]
    [InlineData("=a*b", ";sep=true;nodefault_p=true", 241, 404)]
    [InlineData("=a*b", ";sep=true;nodefault_m=true&_xrd_m=text/html", 241, 404)]
    [InlineData("@a", ";https=true", 231, 502)]
    [InlineData("@a", ";trust=https", 231, 502)]
    [InlineData("@unknown", "", 222, 404)]
    [InlineData("@forbidden", "", 220, 502)]
    [InlineData("@junk", "", 322, 502)]
    public async Task A_failure_has_its_code_in_each_format(string xri, string flags, int code, int httpStatus)
    {
        Server.On("/at/*forbidden", Reply.Status(403)).On("/at/*junk", Reply.Text("junk"));

        using var list = await Get($"{xri}?{UriList}{flags}");
        var text = await list.Content.ReadAsStringAsync();
        var xrd = await GetXml($"{xri}?{Xrd}{flags}");
        var last = (await GetXml($"{xri}?{Xrds}{flags}")).Elements(s_ns + "XRD").Last();

        Assert.Equal((httpStatus, $"{code}"), ((int)list.StatusCode, text.Split("\r\n")[0]));
        Assert.All([xrd, last], element => Assert.Equal(code, (int)element.Element(s_ns + "Status").Attribute("code")));
        Assert.DoesNotContain(Server.Url, text + xrd + last);
        Assert.All(_proxy.Requests, request => Assert.NotNull(request.Error));
        Assert.All(_proxy.Requests, request => Assert.Equal(code, request.XriStatus));
    }

    [Fact]
    public async Task An_unknown_format_is_212()
    {
        using var response = await Get("=a*b?_xrd_r=text/html");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.StartsWith("212\r\n", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("{0}/x")]
    [InlineData("xri://{0}/x")]
    [InlineData("xri%3A%2F%2F{0}")]
    [InlineData("(http://{0}/)*a")]
    [InlineData("(xri://{0})*a")]
    public async Task A_client_cannot_make_it_fetch_a_URL(string pattern)
    {
        var xrd = await GetXml($"{pattern.Replace("{0}", $"127.0.0.1:{Server.Port}")}?{Xrd}");

        Assert.Equal(" 215", Outline(xrd));
        Assert.Empty(Server.Requests);
    }

    [Theory]
    [InlineData(false, "*b 220", "203.0.113.1")]
    [InlineData(true, " 100 absent absent", "203.0.113.1 10.0.0.1")]
    public async Task A_public_authority_cannot_send_it_to_a_private_one(bool isAllowed, string outline, string asked)
    {
        var network = new InMemoryAuthority(Xml.Xrds(Xml.Xrd(Xml.Authority("http://10.0.0.1/"))));
        var resolver = Options with
        {
            Roots = [XriRoot.FromUris("@", ["http://203.0.113.1/"])],
            Handler = network,
            AllowPrivateNetwork = isAllowed,
        };
        _proxy = Own(new XriAuthorityServer(_zone, new XriServerOptions { ProxyResolver = resolver }));

        Assert.Equal(outline, Outline(await GetXml("@a*b?" + Xrd)));
        Assert.Equal(asked, string.Join(" ", network.Hosts));
    }

    [Fact]
    public async Task It_passes_on_no_verdict_and_no_claim_but_its_own()
    {
        const string Claims =
            "<Status code='100' cid='verified' ceid='verified'/><CanonicalID priority='2'>=!1</CanonicalID>"
            + "<CanonicalID priority='1'>@!7</CanonicalID><CanonicalID xmlns='urn:other'>=!1</CanonicalID>"
            + "<CanonicalEquivID>=!1</CanonicalEquivID>";
        Server.On("/at/*two", Reply.Xrds(Claims));
        Server.On("/at/*liar", Reply.Xrds("<Status code='100' cid='verified'/>" + Xml.Id("=!1")));

        var two = await GetXml("@two?" + Xrd);

        Assert.Equal(" 100 verified failed", Outline(two));
        Assert.Equal(
            "@!7",
            two.Elements()
                .Single(element => element.Name.LocalName.StartsWith("Canonical", StringComparison.Ordinal))
                .Value
        );
        Assert.Equal(" 100 failed absent", Outline(await GetXml("@liar?" + Xrd)));
    }

    [Theory]
    [InlineData("<CanonicalID>=!1</CanonicalID>")]
    [InlineData("<CanonicalID>=!1</CanonicalID><Redirect>{server}/there</Redirect>")]
    [InlineData("<CanonicalEquivID>=!1</CanonicalEquivID>")]
    [InlineData("<x:a xmlns:x='urn:x'><XRD><Status code='100' cid='verified'/>{id}</XRD></x:a>")]
    [InlineData("<Service><URI>http://c/</URI><x:a xmlns:x='urn:x'>{id}<x:status cid='verified'/></x:a></Service>")]
    [InlineData("<XRDS xmlns='xri://$xrds'><XRD xmlns='xri://$xrd*($v*2.0)'>{id}</XRD></XRDS>")]
    [InlineData("<ServerStatus code='100' cid='verified'/>")]
    [InlineData("<!-- {id} --><?x {id} ?>")]
    public async Task A_forged_identity_is_in_no_format(string forgery)
    {
        var content = forgery.Replace("{id}", Xml.Id("=!1")).Replace("{server}", Server.Url);
        Server.On("/at/*liar", Reply.Xrds(content)).On("/there", Reply.Xrds(Xml.Id("=!1")));
        var requests =
            from start in (string[])[$"@liar?{Xrds}", $"@liar?{Xrd}", $"@liar?{Xrd};sep=true", $"openid/@liar?{Xrds}"]
            from flag in (string[])["cid=true", "cid=false"]
            select $"{start};{flag}";

        foreach (var request in requests)
        {
            Assert.DoesNotMatch("=!1|verified", (await GetXml(request)).ToString());
        }
    }

    [Fact]
    public async Task Our_resolver_hears_through_it_that_a_claim_failed()
    {
        Server.On("/at/*liar", Reply.Xrds("<Ref>=a*b</Ref>" + Xml.Id("=!1")));
        Server.On("/at/*twin", Reply.Xrds(Xml.Id("@!2") + "<CanonicalEquivID>=!1</CanonicalEquivID>"));
        Options = Options with { Roots = [], ProxyResolver = _proxy.ProxyUri };

        Assert.Equal(XriCanonicalIdStatus.Failed, (await Resolve("xri://@liar")).CanonicalIdStatus);
        Assert.Equal(XriCanonicalIdStatus.Failed, (await Resolve("xri://@twin")).CanonicalEquivIdStatus);
        Assert.Equal(2, Warnings.Count);
        var findings = await new XriAuditor(NewResolver()).AuditAsync(Parse("xri://@liar"));
        Assert.Contains(findings, finding => finding.Check == XriCheck.CanonicalId);
    }

    [Theory]
    [InlineData("=a*b", "=!1 =!1!2")]
    [InlineData("=alias", "=!1 =!1!2")]
    [InlineData("@parent*b", "=!1 =!1!2")]
    [InlineData("@moved", "@!4")]
    [InlineData("@outsourced", "@!3")]
    public async Task For_OpenID_it_gives_the_issuers_of_the_identity_with_nothing_nested(string xri, string ids)
    {
        var login = $"<Service><Type>{Login}</Type><Ref>=a*b</Ref></Service>";
        Server.On("/at/*parent", Reply.Xrds("<Ref>=a</Ref>" + Xml.Id("@!5")));
        Server.On("/at/*moved", Reply.Xrds($"<Redirect>{Server.Url}/there</Redirect>" + Xml.Id("@!4")));
        Server.On("/there", Reply.Xrds(login)).On("/at/*outsourced", Reply.Xrds(Xml.Id("@!3") + login));

        var xrds = (await GetXml($"openid/{xri}?{Xrds}")).Elements().ToList();

        Assert.Equal(
            ids,
            string.Join(" ", xrds.Select(xrd => xrd.Element(s_ns + "CanonicalID").Value)).Replace("xri://", "")
        );
        Assert.Equal("http://login/", xrds[^1].Descendants(s_ns + "URI").Single().Value);
    }

    [Fact]
    public async Task For_OpenID_a_false_claim_has_no_service()
    {
        Server.On(
            "/at/*liar",
            Reply.Xrds(Xml.Id("=!1") + $"<Service><Type>{Login}</Type><URI>http://c/</URI></Service>")
        );

        Assert.Empty((await GetXml($"openid/@liar?{Xrds}")).Descendants(s_ns + "Service"));
    }

    [Fact]
    public async Task For_OpenID_a_failure_is_one_bare_XRD() =>
        Assert.Equal("ref xri://=a*nobody [*nobody 222]", Outline(await GetXml($"openid/=a*nobody?{Xrds}")));

    [Theory]
    [InlineData("javascript:alert(1)", null, "404 ")]
    [InlineData("file:///etc/hosts https://c/", null, "302 https://c/")]
    [InlineData("mailto:c@example.com", "http://d/", "302 http://d/")]
    public async Task It_redirects_only_to_http_and_https(string best, string second, string expected)
    {
        var fallback = second is null ? "" : Xml.Service(second);
        Server.On("/at/*c", Reply.Xrds(Xml.Service(best.Split(' ')) + fallback));

        using var response = await Get("@c");

        Assert.Equal(expected, $"{(int)response.StatusCode} {response.Headers.Location}");
    }

    [Theory]
    [InlineData("/p?q=a%20b")]
    [InlineData("/p?q=a%2520b&&r=%26%3d+%C3%A9")]
    [InlineData("/p?q=100%25&a[]=(&next=%2Fhome")]
    [InlineData("/a%20b")]
    [InlineData("/a%2520b?q=a%20b")]
    [InlineData("/%2E%2E/p", "/p")]
    public async Task The_path_and_the_query_reach_the_endpoint_as_the_client_wrote_them(
        string local,
        string tidy = null
    )
    {
        var expected = "http://files" + (tidy ?? local);
        var more = local.Contains('?') ? '&' : '?';

        using var redirect = await Get("=a*b" + local);
        using var list = await Get($"=a*b{local}{more}{UriList}");
        var xrds = await GetXml($"=alias{local}{more}{Xrds};uric=true");

        Assert.Equal(expected, redirect.Headers.Location.OriginalString);
        Assert.StartsWith(expected + "\r\n", await list.Content.ReadAsStringAsync());
        Assert.Contains(expected, xrds.Descendants(s_ns + "URI").Select(uri => uri.Value));
    }

    [Fact]
    public async Task A_services_Ref_brings_endpoints_but_no_identity()
    {
        Server.On("/at/*c", Reply.Xrds(Xml.Id("@!3") + $"<Service><Type>{Login}</Type><Ref>=a*b</Ref></Service>"));

        var xrd = await GetXml($"@c?{Xrd};sep=true&_xrd_t={Login}");

        Assert.Equal("@!3", xrd.Element(s_ns + "CanonicalID").Value);
        Assert.Equal("http://login/", xrd.Descendants(s_ns + "URI").Single().Value);
    }

    [Fact]
    public async Task An_authoritys_URI_cannot_add_a_header()
    {
        Server.On("/at/*c", Reply.Xrds(Xml.Service("http://c/é&#13;&#10;Set-Cookie:x")));

        using var response = await Get("@c");

        Assert.False(response.Headers.Contains("Set-Cookie"));
        Assert.DoesNotMatch("[^!-~]", response.Headers.Location?.OriginalString ?? "");
    }

    [Fact]
    public async Task Our_resolver_gets_the_same_through_it_as_without_it()
    {
        Server.On("/at/*moved", Reply.Xrds($"<Redirect>{Server.Url}/there</Redirect>" + Xml.Id("@!4")));
        Server.On("/there", Reply.Xrds(Xml.Service(Endpoint)));
        Options = Options with { Roots = [], ProxyResolver = _proxy.ProxyUri };

        var alias = await Resolve("xri://=alias", Login);
        var moved = await Resolve("xri://@moved");

        Assert.Equal(("http://login/", "xri://=!1!2"), (alias.Uri, alias.CanonicalId));
        Assert.Equal((Endpoint, "@!4"), (moved.Uri, moved.CanonicalId));
        await Fails(XriErrorCode.NameNotFound, Resolve("=a*nobody"));
    }

    [Fact]
    public async Task It_reads_its_own_zone_without_a_request()
    {
        Start(new XriServerOptions { BaseUri = Server.Url + "/xri/" });

        Assert.Equal("*b 100 verified absent", Outline(await GetXml($"=a*b?{Xrd};https=true")));
        Assert.Equal(Server.Url + "/xri/proxy/", _proxy.ProxyUri);
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task A_resolution_has_a_deadline()
    {
        Server.On("/at/*slow", Reply.Silence);
        Start(new XriServerOptions { Limits = new ServerLimits { ResolutionTime = TimeSpan.FromMilliseconds(50) } });

        Assert.Equal(" 301", Outline(await GetXml("@slow?" + Xrd)));
    }

    [Fact]
    public async Task Past_the_limit_the_oldest_gives_way_but_never_to_a_local_or_cached_answer()
    {
        Server.On("/at/*known", Reply.Xrds(Xml.Service(Endpoint), "Cache-Control: max-age=60"));
        Start(
            new XriServerOptions
            {
                Limits = new ServerLimits { Resolutions = 1, Grace = TimeSpan.FromMinutes(1) },
            }
        );
        Assert.Equal(302, await StatusOf(Get("@known")));
        var oldest = await StartHanging("@one");

        Assert.Equal((302, 302), (await StatusOf(Get("=a*b")), await StatusOf(Get("@known"))));
        Assert.False(oldest.IsCompleted);

        var newest = await StartHanging("@two");
        Assert.Equal(503, await StatusOf(oldest));
        _proxy.Dispose();
        Assert.Equal(503, await StatusOf(newest));
    }

    [Fact]
    public async Task An_authority_that_hangs_holds_only_its_own_connections_and_only_while_its_clients_stay()
    {
        var other = Own(new ScriptedServer()).On("/*b", Reply.Xrds(Xml.Service(Endpoint)));
        Server.On("/at/*lab", Reply.Xrds(Xml.Authority(other.Url), "Cache-Control: max-age=60"));
        Server.On("/at/*quick", Reply.Xrds(Xml.Service(Endpoint)));
        Options = Options with { ThrottleLimit = 1 };
        Start(new XriServerOptions());
        await GetXml("@lab?" + Xrd);
        using var patience = new CancellationTokenSource();
        _ = await StartHanging("@slow", patience.Token);

        Assert.Equal(302, await StatusOf(Get("@lab*b")));

        var queued = Get("@quick");
        await patience.CancelAsync();
        Assert.Equal(302, await StatusOf(queued));
        Assert.DoesNotContain(_proxy.Requests, request => request.XriStatus == 301);
    }

    [Fact]
    public async Task It_advertises_itself()
    {
        var descriptor = XriDescriptor.Parse((await GetXml("")).ToString())[0];

        var service = descriptor.SelectServices("xri://$res*proxy*($v*2.0)", mediaType: "text/uri-list").Single();
        Assert.Equal(_proxy.ProxyUri, service.Uri.Single());
    }

    [Fact]
    public async Task A_server_is_no_proxy_unless_asked()
    {
        _proxy = Own(XriAuthorityServer.Start(_zone));

        Assert.Null(_proxy.ProxyUri);
        Assert.Equal(HttpStatusCode.NotFound, (await Get("=a*b")).StatusCode);
    }

    /// <summary>Each XRD as its Query, code, cid and ceid, and each XRDS as its target and a list.</summary>
    private static string Outline(XElement element)
    {
        if (element.Name.LocalName == "XRD")
        {
            var verdicts = element.Elements(s_ns + "Status").Single().Attributes().Select(verdict => verdict.Value);
            return $"{element.Element(s_ns + "Query")?.Value} {string.Join(" ", verdicts)}";
        }

        var target = element.Attributes().Single(attribute => !attribute.IsNamespaceDeclaration);
        return $"{target.Name} {target.Value} [{string.Join(", ", element.Elements().Select(Outline))}]";
    }

    private static async Task<int> StatusOf(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        return (int)response.StatusCode;
    }

    /// <summary>Asks for a name under '@', and returns the request once the silent authority has it.</summary>
    private async Task<Task<HttpResponseMessage>> StartHanging(
        string xri,
        CancellationToken cancellationToken = default
    )
    {
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Server.On("/at/*" + xri[1..], _ =>
        {
            asked.TrySetResult();
            return Reply.Silence;
        });
        var request = Get(xri, cancellationToken);
        await asked.Task;
        return request;
    }

    private void Start(XriServerOptions options)
    {
        var resolver = Options with { Roots = [XriRoot.FromUris("@", [Server.Url + "/at"])] };
        _proxy = Own(new XriAuthorityServer(_zone, options with { ProxyResolver = resolver }));
    }

    private Task<HttpResponseMessage> Get(string request, CancellationToken cancellationToken = default)
    {
        var asWritten = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        return _http.GetAsync(new Uri($"http://127.0.0.1:{_proxy.Port}/proxy/{request}", asWritten), cancellationToken);
    }

    private async Task<XElement> GetXml(string request)
    {
        using var response = await Get(request);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        return XElement.Parse(await response.Content.ReadAsStringAsync());
    }

    /// <summary>Gives every request the same XRDS, and connects nowhere.</summary>
    private sealed class InMemoryAuthority(string xrds) : HttpMessageHandler
    {
        public List<string> Hosts { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            Hosts.Add(request.RequestUri.Host);
            return Task.FromResult(new HttpResponseMessage { Content = new StringContent(xrds) });
        }
    }
}
