using Xri.Engine.Resolution.Chains;
using static Xri.Engine.XriCanonicalIdStatus;

namespace Xri.Tests;

/// <summary>Refs and Redirects: which are followed, and how a resolution backtracks.</summary>
public class RedirectAndRefTests : XrdTest
{
    private const string AuthorityType = "<Type>xri://$res*auth*($v*2.0)</Type>";

    public RedirectAndRefTests()
    {
        Serve("/*x", Xml.Id("=!8") + Below("x"));
        Serve("/*y", Xml.Id("=!9") + Below("y"));
        Serve("/y/*kid", Xml.Id("=!9!1") + Xml.Service(Endpoint));
    }

    [Theory]
    [InlineData("<Ref>=x</Ref><Ref>=y</Ref>")]
    [InlineData($"<Service>{AuthorityType}<Ref>=x</Ref><Ref>=y</Ref></Service>")]
    public async Task A_Ref_that_resolves_but_lacks_the_next_name_gives_way_to_the_next(string refs)
    {
        Serve("/*a", refs);

        var resolution = await Resolve("=a*kid");

        Assert.Equal((Endpoint, "=!9!1"), (resolution.Uri, resolution.CanonicalId));
        Assert.Equal(["/*a", "/*x", "/x/*kid", "/*y", "/y/*kid"], Server.Targets);
    }

    [Fact]
    public async Task Each_XRI_has_its_own_record_of_a_Redirect_in_the_root()
    {
        Serve("/moved", Below("y"));
        var root = XriDescriptor.Parse(Xml.Xrd(Below("unused") + $"<Redirect>{Server.Url}/moved</Redirect>"))[0];
        Options = Options with { Roots = [XriRoot.FromDescriptor(root, "@")] };
        var resolver = NewResolver();

        await resolver.ResolveAsync(V2("@kid"));
        var second = await resolver.ResolveAsync(V2("@kid"));

        Assert.Equal(Endpoint, second.Uri);
        Assert.Single(second.Authorities[0].Nested);
    }

    [Fact]
    public async Task It_backtracks_over_Redirects_and_over_several_sub_segments()
    {
        Serve("/*a", $"<Redirect>{Server.Url}/one</Redirect><Redirect>{Server.Url}/two</Redirect>");
        Serve("/one", Below("1"));
        Serve("/1/*b", Below("x"));
        Serve("/two", Below("2"));
        Serve("/2/*b", Below("y"));

        Assert.Equal(Endpoint, (await Resolve("=a*b*kid")).Uri);
        Assert.Equal(["/*a", "/one", "/1/*b", "/x/*kid", "/two", "/2/*b", "/y/*kid"], Server.Targets);
    }

    [Fact]
    public async Task The_innermost_choice_is_revisited_first()
    {
        Serve("/*a", Refs("=inner", "=never"));
        Serve("/*inner", Refs("=x", "=y"));

        Assert.Equal(Endpoint, (await Resolve("=a*kid")).Uri);
        Assert.Equal(["/*a", "/*inner", "/*x", "/x/*kid", "/*y", "/y/*kid"], Server.Targets);
    }

    [Fact]
    public async Task Selection_backs_up_over_a_services_Refs_but_not_into_authority_resolution()
    {
        Serve("/!1", $"<Service><Type>urn:t</Type>{Refs("=x", "=y*kid")}</Service>");
        Serve("/!2", Refs("=x", "=y*kid"));

        Assert.Equal(Endpoint, (await Resolve("=!1", service: "urn:t")).Uri);
        var failure = await Fails(XriErrorCode.ServiceNotFound, Resolve("=!2", service: "urn:t"));
        Assert.Equal(XrdStatusCode.SepNotFound, failure.XrdStatus);
    }

    [Fact]
    public async Task A_services_own_URI_comes_before_its_Ref()
    {
        Serve("/!1", $"<Service><URI>{Endpoint}</URI>{Refs("=x")}</Service>");

        Assert.Equal(Endpoint, (await Resolve("=!1")).Uri);
        Assert.Equal(["/!1"], Server.Targets);
    }

    [Fact]
    public async Task If_no_choice_works_the_error_is_an_authoritys_denial_and_lists_the_rest()
    {
        Server.On("/*down", Reply.Status(403));
        Serve("/*a", Refs("=down", "=x"));

        var failure = await Fails(XriErrorCode.NameNotFound, Resolve("=a*kid"));

        Assert.Equal(("*kid", Server.Url + "/x/*kid"), (failure.SubSegment, failure.Uri));
        Assert.Contains($"Also tried: '{Server.Url}/*down' (AccessDenied).", failure.Message);
    }

    [Theory]
    [InlineData("=a*nobody", "/x/*nobody")]
    [InlineData("=a*kid*nobody", "/kid/*nobody")]
    public async Task Of_several_denials_it_is_the_one_that_got_furthest(string xri, string expected)
    {
        Serve("/*a", Refs("=gone", "=x", "=y"));
        Serve("/y/*kid", Below("kid"));

        var failure = await Fails(XriErrorCode.NameNotFound, Resolve(xri));

        Assert.Equal(("*nobody", Server.Url + expected), (failure.SubSegment, failure.Uri));
    }

    [Fact]
    public async Task A_failed_Ref_is_named_with_the_sub_segment_that_has_it()
    {
        Serve("/*a", Refs("=nobody"));

        var failure = await Fails(XriErrorCode.NameNotFound, Resolve("=a*kid"));

        Assert.StartsWith("Cannot resolve '=a*kid' at '*a'. Its Ref '=nobody' failed.", failure.Message);
    }

    [Theory]
    [InlineData(9, null)]
    [InlineData(10, XrdStatusCode.LimitExceeded)]
    public async Task Attempts_count_towards_the_limit_although_it_backtracks(int wrong, XrdStatusCode? expected)
    {
        Serve("/*a", Refs([.. Enumerable.Repeat("=x", wrong), "=y"]));

        Assert.Equal(expected, (await Trace("=a*kid", new ResolutionParameters())).Failure?.XrdStatus);
    }

    [Fact]
    public async Task The_chain_keeps_each_attempt_with_its_own_chain_and_verdicts()
    {
        Serve("/*a", Refs("=nobody", "=y") + Xml.Id("=!1"));

        var chain = await Trace("=a*kid", ResolutionParameters.Authority);

        Assert.Equal(["=!1", "=!9!1"], chain.Answered.Select(authority => authority.Identity.CanonicalId.Xri));
        Assert.Equal(
            [("=nobody", XriErrorCode.NameNotFound, Absent), ("=y", null, Verified)],
            chain.Authorities[1].Nested.Select(Summarize)
        );
        Assert.Empty(chain.Uris);

        static (string, XriErrorCode?, XriCanonicalIdStatus) Summarize(Chain nested) =>
            (nested.Via.Target, nested.Failure?.Code, nested.Answered.LastOrDefault()?.Identity.Status ?? Absent);
    }

    [Fact]
    public async Task The_parameters_can_rule_out_Refs_or_stop_before_them()
    {
        Serve("/*a", Refs("=x", "=y"));

        var refused = await Trace("=a", new ResolutionParameters { FollowsRefs = false });
        var stopped = await Trace("=a", new ResolutionParameters { Goal = Goal.Answer });

        Assert.Equal((XrdStatusCode.RefNotFollowed, "*a"), (refused.Failure.XrdStatus, refused.Last.SubSegment));
        Assert.Equal(["=x", "=y"], stopped.Last.Final.Descriptor.Ref);
        Assert.Equal(["/*a", "/*a"], Server.Targets);
    }

    [Fact]
    public async Task The_parameters_can_require_https()
    {
        var chain = await Trace("=x", new ResolutionParameters { RequiresHttps = true });

        Assert.Equal(XriErrorCode.HttpsRequired, chain.Failure.Code);
        Assert.Empty(Server.Requests);
    }
}
