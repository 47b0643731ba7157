using Xri.Engine.Resolution.Chains;
using static Xri.Engine.XriCanonicalIdStatus;

namespace Xri.Tests;

/// <summary>No authority, and no proxy resolver, can get a CanonicalID verified that is not its own.</summary>
public class IdentityTests : XrdTest
{
    private const string PointsBack = "<EquivID>xri://=!1</EquivID>";

    [Theory]
    [InlineData("=!1", Verified)]
    [InlineData(null, Verified)]
    [InlineData("@!666", Failed)]
    public async Task A_Ref_cannot_launder_a_failed_CanonicalID(string claim, XriCanonicalIdStatus expected)
    {
        Serve("/*a", Refs("@!7") + Xml.Id(claim));
        Serve("/at/!7", Xml.Id("@!7") + Below("seven"));
        Serve("/seven/*b", Xml.Id("@!7!8"));

        AssertVerdict(expected, "@!7", await Resolve("xri://=a"));
        AssertVerdict(expected, "@!7!8", await Resolve("=a*b"));
    }

    [Theory]
    [InlineData("=!1", Verified)]
    [InlineData("@!666", Failed)]
    public async Task Nor_can_a_Ref_that_a_proxy_followed(string claim, XriCanonicalIdStatus expected)
    {
        UseProxy(Named("*a", Refs("@!7") + Xml.Id(claim)) + Xml.Xrds(Named("!7", Xml.Id("@!7")), "ref='xri://@!7'"));

        AssertVerdict(expected, "@!7", await Resolve("xri://=a"));
    }

    [Fact]
    public async Task Nor_can_a_second_Ref_that_follows_a_failure_at_the_end_of_the_first()
    {
        Serve("/*a", Refs("=forger") + Xml.Id("=!1"));
        Serve(
            "/*forger",
            Xml.Id("@!666") + $"<Service><Type>{XriService.AuthorityResolution}</Type>{Refs("@!7")}</Service>"
        );
        Serve("/at/!7", Xml.Id("@!7") + Below("seven"));
        Serve("/seven/*b", Xml.Id("@!7!8"));

        AssertVerdict(Failed, null, await Resolve("=a*b"));
    }

    [Fact]
    public async Task A_failure_carries_down_to_a_name_that_claims_nothing()
    {
        Serve("/*a", Xml.Id("@!666") + Below("a"));
        Serve("/a/*b", "");

        AssertVerdict(Failed, null, await Resolve("=a*b"));
        Assert.StartsWith("The CanonicalID of 'xri://=a*b' failed verification", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("<LocalID>!A</LocalID><EquivID>xri://@E</EquivID>", null)]
    [InlineData("<CanonicalID>xri://=!1</CanonicalID><CanonicalEquivID>@!c</CanonicalEquivID>", null)]
    [InlineData("<LocalID>!b</LocalID>", "LocalID")]
    [InlineData("<EquivID>=!1</EquivID>", "EquivID")]
    [InlineData("<EquivID>http://other.example/</EquivID>", "EquivID")]
    [InlineData("<CanonicalID>=!2</CanonicalID>", "CanonicalID")]
    [InlineData("<CanonicalEquivID>@e</CanonicalEquivID>", "CanonicalEquivID")]
    public async Task A_Redirect_may_claim_only_what_its_origin_does_also_through_a_proxy(string target, string forged)
    {
        var origin =
            $"<Redirect>{Server.Url}/r</Redirect><LocalID>!a</LocalID><EquivID>@e</EquivID>"
            + $"<EquivID>http://same.example/</EquivID>{Xml.Id("=!1")}<CanonicalEquivID>@!C</CanonicalEquivID>";
        Serve("/*a", origin);
        Serve("/r", target + Xml.Service(Endpoint));
        var direct = await Trace("=a", new ResolutionParameters());

        UseProxy(Named("*a", origin) + Xml.Xrds(Xml.Xrd(target + Xml.Service(Endpoint)), $"redirect='{Server.Url}/r'"));
        var proxied = await Trace("=a", new ResolutionParameters());

        foreach (var chain in new[] { direct, proxied })
        {
            if (forged is null)
            {
                Assert.Equal((Endpoint, "=!1"), (chain.Uris.Single(), chain.Identity.CanonicalId.Xri));
                continue;
            }

            Assert.Equal(XrdStatusCode.RedirectVerifyFailed, chain.Failure.XrdStatus);
            Assert.Contains($"claims a {forged} ", chain.Failure.Message);
        }
    }

    [Fact]
    public async Task A_proxys_last_attempt_that_worked_stands_in()
    {
        UseProxy(
            Named("*a", Refs("@!6", "@!7", "@!8"))
                + Xml.Xrds(Named("!6", Xml.Id("@!6")), "ref='@!6'")
                + Xml.Xrds(Named("!7", Xml.Id("@!7")), "ref='@!7'")
                + Xml.Xrds(Named("!8", "<Status code='200'/>"), "ref='@!8'")
                + Named("*b", Xml.Id("@!7!1"))
        );

        AssertVerdict(Verified, "@!7!1", await Resolve("=a*b"));
    }

    [Theory]
    [InlineData("<Query>!8</Query>", "UnexpectedXrd")]
    [InlineData("<Query>!7</Query><Expires>2029-01-01T00:00:00Z</Expires>", "DescriptorExpired")]
    public async Task A_proxys_nested_chain_is_checked_like_the_outer_one(string nested, string expected)
    {
        UseProxy(Named("*a", Refs("@!7")) + Xml.Xrds(Xml.Xrd(nested), "ref='@!7'"));

        Assert.Equal(expected, (await Trace("=a", new ResolutionParameters())).Failure.ErrorId);
    }

    [Fact]
    public async Task So_is_the_end_of_a_Redirect_that_a_proxy_followed()
    {
        var expired = Xml.Xrd("<Expires>2029-01-01T00:00:00Z</Expires>");
        UseProxy(Named("*a", $"<Redirect>{Server.Url}/r</Redirect>") + Xml.Xrds(expired, $"redirect='{Server.Url}/r'"));

        Assert.Equal("DescriptorExpired", (await Trace("=a", new ResolutionParameters())).Failure.ErrorId);
    }

    [Fact]
    public async Task A_Ref_inside_a_service_counts_in_a_proxys_chain()
    {
        var service = $"<Service><Type>{XriService.AuthorityResolution}</Type>{Refs("@!7")}</Service>";
        UseProxy(
            Named("*a", service) + Xml.Xrds(Named("!7", Xml.Id("@!7")), "ref='@!7'") + Named("*b", Xml.Id("@!7!1"))
        );

        AssertVerdict(Verified, "@!7!1", await Resolve("=a*b"));
    }

    [Theory]
    [InlineData(10, null)]
    [InlineData(11, "UnexpectedXrd")]
    public async Task A_proxy_may_repeat_the_end_of_a_Ref_only_so_often(int repeats, string expected)
    {
        var end = Named("!7", Xml.Id("@!7"));
        UseProxy(
            Named("*a", Refs("@!7")) + Xml.Xrds(end, "ref='@!7'") + string.Concat(Enumerable.Repeat(end, repeats))
        );

        Assert.Equal(expected, (await Trace("=a", new ResolutionParameters())).Failure?.ErrorId);
    }

    [Theory]
    [InlineData("*other", "*b")]
    [InlineData("*a", "*other")]
    public async Task A_proxys_XRD_for_another_name_is_refused(string first, string second)
    {
        UseProxy(Named(first) + Named(second));

        Assert.Equal(XrdStatusCode.UnexpectedXrd, (await Trace("=a*b", new ResolutionParameters())).Failure.XrdStatus);
    }

    [Theory]
    [InlineData("http://HOST", Verified)]
    [InlineData("http://HOST/#me", Verified)]
    [InlineData("xri://HOST", Verified)]
    [InlineData("http://HOST/other", Failed)]
    [InlineData("xri://other.example", Failed)]
    [InlineData("", Absent)]
    public async Task A_host_can_claim_only_itself(string claim, XriCanonicalIdStatus expected)
    {
        var host = $"127.0.0.1:{Server.Port}";
        Serve("/", Xml.Id(claim.Replace("HOST", host)));

        AssertVerdict(expected, $"xri://{host}", await NewResolver().ResolveAsync(V2($"xri://{host}/x")));
    }

    [Theory]
    [InlineData("=!1", "xri://=!1", "", null)]
    [InlineData("=!1", "@!7", $"{PointsBack}<CanonicalID>@!7</CanonicalID>", null)]
    [InlineData("=!1", "@!7", "<CanonicalID>@!7</CanonicalID><CanonicalEquivID>=!1</CanonicalEquivID>", null)]
    [InlineData("=!1", "@!7", "<CanonicalID>@!7</CanonicalID>", "no EquivID that points back to '=!1'")]
    [InlineData("=!1", "@!7", "<EquivID>=a</EquivID><CanonicalID>@!7</CanonicalID>", "no EquivID that points back")]
    [InlineData("=!1", "@!7", $"{PointsBack}<CanonicalID>@!8</CanonicalID>", "not the verified CanonicalID")]
    [InlineData("=!1", "@!7", PointsBack, "not the verified CanonicalID")]
    [InlineData("=!1", "@!404", "", "Cannot resolve '@!404'")]
    [InlineData("=!1", "a b", "", "It is not an XRI")]
    [InlineData(null, "@!7", $"{PointsBack}<CanonicalID>@!7</CanonicalID>", "has no verified CanonicalID")]
    public async Task A_CanonicalEquivID_needs_an_authority_that_has_it_and_points_back(
        string own,
        string claim,
        string target,
        string problem
    )
    {
        Serve("/*a", $"{Xml.Id(own)}<CanonicalEquivID>{claim}</CanonicalEquivID>{Xml.Service(Endpoint)}");
        Serve("/at/!7", target);

        var resolution = await Resolve("xri://=a");

        Assert.Equal((Endpoint, own), (resolution.Uri, resolution.CanonicalId));
        if (problem is null)
        {
            Assert.Equal((Verified, claim), (resolution.CanonicalEquivIdStatus, resolution.CanonicalEquivId));
            Assert.Empty(Warnings);
            return;
        }

        Assert.Equal((Failed, null), (resolution.CanonicalEquivIdStatus, resolution.CanonicalEquivId));
        Assert.Contains(problem, Assert.Single(Warnings));
    }

    [Fact]
    public async Task With_the_check_off_both_claims_are_passed_on_without_a_request()
    {
        Options = Options with { VerifyCanonicalId = false };
        Serve("/*a", Xml.Id("@!666") + "<CanonicalEquivID>@!7</CanonicalEquivID>");

        var resolution = await Resolve("xri://=a");

        Assert.Equal((Off, "@!666"), (resolution.CanonicalIdStatus, resolution.CanonicalId));
        Assert.Equal((Off, "@!7"), (resolution.CanonicalEquivIdStatus, resolution.CanonicalEquivId));
        Assert.Equal(["/*a"], Server.Targets);
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task An_unchecked_CanonicalID_makes_no_two_names_the_same()
    {
        Options = Options with { VerifyCanonicalId = false };
        Serve("/*a", Xml.Id("=!1"));
        Serve("/*b", Xml.Id("=!1"));

        Assert.False((await NewResolver().CompareAsync(V2("=a"), V2("=b"))).IsEquivalent);
    }

    [Theory]
    [InlineData("<CanonicalID>=!1</CanonicalID><CanonicalEquivID>@!7</CanonicalEquivID>", PointsBack, true)]
    [InlineData("<CanonicalID>=!1</CanonicalID><CanonicalEquivID>@!7</CanonicalEquivID>", "", false)]
    [InlineData("<Ref>@!7</Ref>", "", true)]
    [InlineData("<Ref>@!7</Ref><CanonicalID>@!666</CanonicalID>", "", false)]
    public async Task A_Ref_and_a_verified_CanonicalEquivID_make_two_names_the_same(
        string ofA,
        string of7,
        bool expected
    )
    {
        Serve("/*a", ofA);
        Serve("/at/!7", of7 + Xml.Id("@!7"));

        Assert.Equal(expected, (await NewResolver().CompareAsync(V2("=a"), V2("@!7"))).IsEquivalent);
        Assert.Equal(expected, (await NewResolver().CompareAsync(V2("@!7"), V2("=a"))).IsEquivalent);
    }

    private static void AssertVerdict(XriCanonicalIdStatus status, string idIfVerified, XriResolution resolution) =>
        Assert.Equal(
            (status, status == Verified ? idIfVerified : null),
            (resolution.CanonicalIdStatus, resolution.CanonicalId)
        );
}
