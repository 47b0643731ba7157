using static Xri.Engine.XriCanonicalIdStatus;

namespace Xri.Tests;

public class XrdsResolutionTests : XrdTest
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public async Task A_resolved_descriptor_still_has_all_of_its_XML(string charset)
    {
        var xrd = Xml.Xrd(
            "<Query>*a</Query><note xmlns='urn:n'>é</note>"
                + "<Service priority='2'><URI>http://b/</URI><x xmlns='urn:n'>second</x></Service>"
                + "<Service priority='1'><URI>http://a/</URI><x xmlns='urn:n'>first</x></Service>"
        );
        var body = System.Text.Encoding.GetEncoding(charset).GetBytes(Xml.Xrds(xrd));
        Server.On("/*a", Reply.With(200, body, $"Content-Type: application/xrds+xml; charset={charset}"));

        var descriptor = (await Resolve("xri://=a")).Descriptor;

        Assert.Equal(["first", "second"], descriptor.Service.Select(service => service.Extension[0].Value));
        Assert.Equal("é", descriptor.Extension[0].Value);
        Assert.Equal(xrd.Replace('\'', '"'), descriptor.Xml);
        Assert.Same(descriptor.Element, descriptor.Service[0].Entry.Element.Parent);
    }

    [Fact]
    public async Task The_walk_follows_authority_services_and_uses_the_best_service_alone()
    {
        Server
            .On(
                "/*a",
                Reply.Xrds(
                    $"<Query>*a</Query>{Xml.Service("http://not-an-authority/")}{Xml.Authority(Server.Url + "/n")}"
                )
            )
            .On(
                "/n/!1",
                Reply.Xrds(
                    "<Service priority='2'><URI>http://worse/</URI></Service><Service priority='1'><URI append='local'>http://best</URI></Service>"
                )
            );

        var resolution = await Resolve("=a!1/p?q");

        Assert.Equal(["http://best/p?q"], resolution.LocalAccessUri);
        Assert.Equal("application/xrds+xml", Server.Requests.Last()["Accept"]);
    }

    [Theory]
    [InlineData("<Status code='222'/>", "=!1", "NameNotFound", "222 QUERY_NOT_FOUND")]
    [InlineData("<Status code='100'/><ServerStatus code='224'>gone</ServerStatus>", "=!1", "Inactive", "224 INACTIVE")]
    [InlineData("<Status code='299'/>", "=!1", "XrdStatus", "299")]
    [InlineData("<Query>!2</Query>", "=!1", "UnexpectedXrd", "223 UNEXPECTED_XRD")]
    [InlineData("<Service><URI>http://untyped/</URI></Service>", "=!1*b", "NoNextAuthority", "221 AUTH_RES_NOT_FOUND")]
    [InlineData("<Ref>a b</Ref>", "=!1", "InvalidRef", "261 INVALID_REF")]
    [InlineData("<Ref>=!1</Ref><Ref>=!1</Ref>", "=!1", "LimitExceeded", "202 LIMIT_EXCEEDED")]
    public async Task A_status_is_a_named_error(string xrd, string xri, string id, string status)
    {
        Server.On("/!1", Reply.Xrds(xrd));

        var failure = await Assert.ThrowsAsync<XriException>(() => Resolve(xri));

        Assert.Equal(id, failure.ErrorId);
        Assert.Contains(status, failure.Message);
    }

    [Theory]
    [InlineData("=!1A", "xri://=!1a!2", Verified)]
    [InlineData("=!1", null, Absent)]
    [InlineData("=!1", "=!9!2", Failed)]
    [InlineData("=!1", "=!12", Failed)]
    [InlineData("=!1", "=!1", Failed)]
    [InlineData("=!1", "=!1!2!3", Failed)]
    [InlineData("=!1", "=!1!", Failed)]
    [InlineData("=!1", "=!1!2/x", Failed)]
    [InlineData("=!1", "@!1!2", Failed)]
    [InlineData("=!1", "not an XRI", Failed)]
    [InlineData("@!1", "@!1!2", Failed)]
    [InlineData("=!1!2", "=!1!2!3", Failed)]
    [InlineData(null, "=!2", Failed)]
    public async Task A_CanonicalID_is_verified_only_if_each_parent_could_issue_it(
        string parent,
        string child,
        XriCanonicalIdStatus expected
    )
    {
        Server
            .On("/*a", Reply.Xrds(Xml.Id(parent) + Xml.Authority(Server.Url)))
            .On("/*b", Reply.Xrds("<Status code='100' cid='verified'/>" + Xml.Id(child)));

        var resolution = await Resolve("=a*b");

        Assert.Equal(
            (expected, expected == Verified ? child : null),
            (resolution.CanonicalIdStatus, resolution.CanonicalId)
        );
        Assert.Equal(expected == Failed ? 1 : 0, Warnings.Count);
    }

    [Fact]
    public async Task The_persistent_root_issues_CanonicalIDs_too_and_the_check_can_be_turned_off()
    {
        Options = Options with { Roots = [XriRoot.FromUris("!", [Server.Url])] };
        Server.On("/!1001", Reply.Xrds(Xml.Id("!!1001")));
        Assert.Equal(Verified, (await Resolve("!!1001")).CanonicalIdStatus);

        Options = Options with { VerifyCanonicalId = false };
        Assert.Equal(Off, (await Resolve("!!1001")).CanonicalIdStatus);
    }

    [Fact]
    public async Task A_host_describes_itself_but_cannot_claim_an_i_number()
    {
        Server.On("/", Reply.Xrds(Xml.Id("=!1") + Xml.Service(Endpoint)));

        var resolution = await NewResolver()
            .ResolveAsync(XriReference.Parse($"xri://127.0.0.1:{Server.Port}/x", XriSyntax.V2));

        Assert.Equal((Endpoint, Failed), (resolution.Uri, resolution.CanonicalIdStatus));
    }

    [Fact]
    public async Task A_Ref_stands_in_and_a_failed_one_gives_way_to_the_next()
    {
        Server
            .On("/*a", Reply.Xrds("<Ref priority='2'>@!7</Ref><Ref priority='1'>@!404</Ref>" + Xml.Id("=!1")))
            .On("/at/!7", Reply.Xrds(Xml.Id("@!7") + Xml.Authority(Server.Url + "/seven")))
            .On("/seven/*b", Reply.Xrds(Xml.Id("@!7!8") + Xml.Service(Endpoint)));

        var resolution = await Resolve("=a*b");

        Assert.Equal((Endpoint, "@!7!8"), (resolution.Uri, resolution.CanonicalId));
        Assert.Equal(["/*a", "/at/!404", "/at/!7", "/seven/*b"], Server.Targets);
    }

    [Fact]
    public async Task A_Ref_inside_a_service_is_followed_only_if_that_service_is_chosen()
    {
        Server
            .On(
                "/!1",
                Reply.Xrds($"{Xml.Id("=!1")}<Service><Type>urn:t</Type><Ref>@!7</Ref></Service>{Xml.Service(Endpoint)}")
            )
            .On("/at/!7", Reply.Xrds(Xml.Id("@!7") + Xml.Service("http://referred/")));

        Assert.Equal(Endpoint, (await Resolve("=!1")).Uri);
        var chosen = await Resolve("=!1", service: "urn:t");

        Assert.Equal(("http://referred/", "=!1"), (chosen.Uri, chosen.CanonicalId));
    }

    [Fact]
    public async Task A_Redirect_inherits_the_verdict_but_may_claim_nothing_new()
    {
        Server
            .On("/!1", Reply.Xrds($"<Redirect append='authority'>{Server.Url}/r/</Redirect>{Xml.Id("=!1")}"))
            .On("/r/=!1", Reply.Xrds(Xml.Service(Endpoint)))
            .On("/!2", Reply.Xrds($"<Redirect>{Server.Url}/forged</Redirect>{Xml.Id("=!2")}"))
            .On("/forged", Reply.Xrds(Xml.Id("=!1")));

        var resolution = await Resolve("=!1");

        Assert.Equal((Endpoint, "=!1"), (resolution.Uri, resolution.CanonicalId));
        Assert.Equal("RedirectVerifyFailed", (await Fails(XriErrorCode.XrdStatus, Resolve("=!2"))).ErrorId);
    }

    [Theory]
    [InlineData("xri://=a/x", "xri://=b/x", true)]
    [InlineData("xri://=a/x", "xri://=b/y", false)]
    [InlineData("xri://=a", "xri://@forger", false)]
    [InlineData("xri://@forger", "xri://@accomplice", false)]
    [InlineData("xri://=a", "xri:=a", false)]
    public async Task Two_names_are_the_same_if_they_share_a_verified_CanonicalID(
        string left,
        string right,
        bool expected
    )
    {
        Server.Otherwise = _ => Task.FromResult(Reply.Xrds(Xml.Id("=!1")));
        Assert.Equal(expected, (await NewResolver().CompareAsync(Parse(left), Parse(right))).IsEquivalent);
    }

    [Theory]
    [InlineData("=!1!2", Verified)]
    [InlineData("=!9!2", Failed)]
    public async Task A_proxy_resolver_is_asked_once_and_its_verdict_is_not_believed(
        string claim,
        XriCanonicalIdStatus expected
    )
    {
        UseProxy(
            Xml.Xrd("<Query>*a</Query>" + Xml.Id("=!1"))
                + Xml.Xrd(
                    $"<Query>*b</Query><Status code='100' cid='verified'/>{Xml.Id(claim)}<Service><URI append='path'>http://h</URI></Service>"
                )
        );

        var resolution = await Resolve("=a*b/c");

        Assert.Equal(("http://h/c", expected), (resolution.Uri, resolution.CanonicalIdStatus));
        Assert.Equal("/proxy/=a*b?_xrd_r=application%2Fxrds%2Bxml%3Bsep%3Dfalse", Assert.Single(Server.Targets));
    }

    [Theory]
    [InlineData("@!7", "@!7")]
    [InlineData("@!8", "=!1")]
    public async Task A_proxys_nested_chain_stands_in_only_for_a_Ref_that_the_XRD_has(string stated, string expected)
    {
        var target = Xml.Xrd("<Query>!7</Query>" + Xml.Id("@!7"));
        UseProxy(
            Xml.Xrd($"<Query>*a</Query><Ref>{stated}</Ref>{Xml.Id("=!1")}")
                + Xml.Xrds(target, "ref='xri://@!7'")
                + (stated == "@!7" ? target : "")
        );

        Assert.Equal(expected, (await Resolve("xri://=a")).CanonicalId);
    }

    [Fact]
    public async Task A_proxys_short_or_failed_chain_is_an_error()
    {
        UseProxy(Xml.Xrd("<Query>*a</Query>"));
        Assert.Equal(XrdStatusCode.InvalidXrds, (await Fails(XriErrorCode.XrdStatus, Resolve("=a*b"))).XrdStatus);

        UseProxy(Xml.Xrd("<Query>*a</Query>") + Xml.Xrd("<Query>*b</Query><Status code='222'/>"));
        await Fails(XriErrorCode.NameNotFound, Resolve("=a*b"));
    }

    [Theory]
    [InlineData("xri://=a", "<XRDS>{unknown}</XRDS>")]
    [InlineData("xri://=a", "<XRDS><XRDS ref='xri://=a'>{unknown}</XRDS></XRDS>")]
    [InlineData("xri://=a", "{alias}<XRDS ref='xri://=b'>{unknown}</XRDS>")]
    [InlineData("xri://=a*c", "{alias}<XRDS ref='xri://=b'>{unknown}</XRDS>")]
    [InlineData("xri://=a*c", "{plain}<XRDS>{unknown}</XRDS>")]
    public async Task A_proxys_222_is_NameNotFound_however_it_is_nested(string xri, string xrds)
    {
        UseProxy(
            xrds.Replace("{unknown}", Xml.Xrd("<Status code='222'/>"))
                .Replace("{alias}", Xml.Xrd("<Query>*a</Query><Status code='100'/><Ref>=b</Ref>"))
                .Replace("{plain}", Xml.Xrd("<Query>*a</Query>"))
        );

        await Fails(XriErrorCode.NameNotFound, Resolve(xri));
    }

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public async Task A_host_that_browsers_spell_differently_is_named_before_any_request(XriSyntax syntax)
    {
        // The scripted server is the web proxy, so it would get any request.
        Options = Options with { Proxy = new Uri(Server.Url) };
        var xri = XriReference.Parse("xri://faß.example/", syntax);

        var stop = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            NewResolver().SendAsync(xri, new XriRequest(), warning => throw new InvalidOperationException(warning))
        );

        Assert.Contains("fass.example", stop.Message);
        Assert.Contains("xn--fa-hia.example", stop.Message);
        Assert.Empty(Server.Requests);
    }
}
