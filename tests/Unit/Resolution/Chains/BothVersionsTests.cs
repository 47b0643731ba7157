namespace Xri.Tests;

/// <summary>Text that is valid in both versions.</summary>
public class BothVersionsTests : XrdTest
{
    [Fact]
    public async Task A_name_that_a_1_0_authority_knows_is_not_tried_as_2_0()
    {
        Server.On("/.a", Leaf());

        Assert.Equal(XriSyntax.V1, (await Resolve("=a")).Syntax);
        Assert.Equal(["/.a"], Server.Targets);
    }

    [Theory]
    [InlineData("404")]
    [InlineData("XRDS")]
    [InlineData("leaf")]
    public async Task A_name_that_it_does_not_know_is(string denial)
    {
        Server.On(
            "/.ann",
            denial switch
            {
                "404" => Reply.Status(404),
                "XRDS" => Reply.Xrds("<Status code='222'/>"),
                _ => Leaf(),
            }
        );
        Serve("/*ann.lee", Xml.Service("http://two/"));

        var resolution = await Resolve("=ann.lee");

        Assert.Equal(("=ann.lee", XriSyntax.V2, "http://two/"), (resolution.Xri, resolution.Syntax, resolution.Uri));
        Assert.Equal([".ann", "*ann.lee"], resolution.Steps.Select(step => step.SubSegment));
    }

    [Fact]
    public async Task An_authority_that_fails_is_not_taken_to_deny_the_name()
    {
        Server.On("/.a", Reply.Status(403));

        await Fails(XriErrorCode.AccessDenied, Resolve("=a"));

        Assert.Equal(["/.a"], Server.Targets);
    }

    [Fact]
    public async Task If_both_fail_the_error_is_of_the_version_that_the_authority_serves()
    {
        Server.On("/.only2", Reply.Xrds("<Status code='222'/>")).On("/*only2", Reply.Xrds("<Status code='224'/>"));
        Serve("/*bare", "");

        var neither = await Fails(XriErrorCode.NameNotFound, Resolve("=nobody"));

        Assert.EndsWith("As XRI 2.0 it fails too (NameNotFound).", neither.Message);
        Assert.Equal((".nobody", null), (neither.SubSegment, neither.Remedy));
        Assert.Equal("Inactive", (await Fails(XriErrorCode.XrdStatus, Resolve("=only2"))).ErrorId);
        await Fails(XriErrorCode.ServiceNotFound, Resolve("=bare", service: "urn:t"));
    }

    [Theory]
    [InlineData("=a", XriSyntax.V1, true)]
    [InlineData("=a*b", XriSyntax.V1, true)]
    [InlineData("xri:=a", XriSyntax.V1, false)]
    [InlineData("=a", XriSyntax.V2, false)]
    public async Task Without_Auto_a_404_only_hints_at_2_0(string text, XriSyntax syntax, bool hints)
    {
        var failure = await Fails(
            XriErrorCode.NameNotFound,
            NewResolver().ResolveAsync(XriReference.Parse(text, syntax))
        );

        Assert.Equal(hints ? ResolutionRemedies.ResolveAsV2 : null, failure.Remedy);
        Assert.Single(Server.Requests);
    }

    [Theory]
    [InlineData("=both", "xri://=two", true)]
    [InlineData("=both", "=two", true)]
    [InlineData("=two", "=both", true)]
    [InlineData("=two", "=one", false)]
    [InlineData("xri:=both", "=two", false)]
    public async Task A_comparison_uses_the_version_that_both_sides_have(string left, string right, bool expected)
    {
        Server.On("/.both", Leaf()).On("/.one", Leaf());
        Serve("/*both", Xml.Id("=!1"));
        Serve("/*two", Xml.Id("=!1"));

        Assert.Equal(expected, (await NewResolver().CompareAsync(Parse(left), Parse(right))).IsEquivalent);
    }

    [Fact]
    public async Task A_proxy_resolver_is_asked_in_2_0_at_once_and_not_about_a_host()
    {
        UseProxy(Named("*a"));

        Assert.Equal(XriSyntax.V2, (await Resolve("=a")).Syntax);
        Assert.Equal(Endpoint, (await Resolve("xri://files.example/")).Uri);
        Assert.Single(Server.Requests);
    }

    [Fact]
    public async Task The_audit_reports_only_the_version_that_resolved()
    {
        Server.On("/.ann", Reply.Descriptor("<Unknown/>"));
        Serve("/*ann.lee", "");

        var findings = await new XriAuditor(NewResolver()).AuditAsync(Parse("=ann.lee"));

        Assert.Equal([XriCheck.CacheHeaders, XriCheck.PlainHttp], findings.Select(finding => finding.Check));
        Assert.All(findings, finding => Assert.Equal(XriSyntax.V2, finding.Syntax));
    }
}
