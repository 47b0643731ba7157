using static Xri.Tests.Generators;

namespace Xri.Tests;

public class ConversionTests
{
    [Theory]
    [InlineData("xri:=example.home", "xri://=example*home")]
    [InlineData("xri:=:1:7", "xri://=!1!7")]
    [InlineData("xri:@Example.Sales/a.b:1/.c?q=a.b#x:y", "xri://@Example*Sales/a*b!1/*c?q=a.b#x:y")]
    [InlineData("xri:@a/(+b.c/(=:1))/(.d)/(xri:$e.f)", "xri://@a/(+b*c/(=!1))/(*d)/(xri://$e*f)")]
    [InlineData("xri:(mailto:a.b@example.com).home", "xri://(mailto:a.b@example.com)*home")]
    [InlineData("xri:=ann%2Elee/a%3Ab", "xri://=ann.lee/a:b")]
    [InlineData("xri:@Yahoo!/a=b+c@d$e*f", "xri://@Yahoo%21/a%3Db%2Bc%40d%24e%2Af")]
    [InlineData("xri://me@www.example.com:80/a.b", "xri://me@www.example.com:80/a*b")]
    [InlineData("xri:@a/./b/../.%2E%2E", "xri://@a/./b/../*..")]
    [InlineData("../a.b", "../a*b")]
    [InlineData("xri:@openmdx", "xri://@openmdx")]
    [InlineData("xri:@openmdx:org.A.b1/x/a.b:c", "xri://@openmdx*org.A.b1/x/a.b:c")]
    [InlineData("xri:@openmdx:**/x/**/p**/***", "xri://@openmdx*($..)/x/($..)/($.*p)*($..)/($...)", false)]
    [InlineData("xri:@openmdx:a/**/***", "xri://@openmdx*a/($..)/($...)")]
    [InlineData("xri:@openmdx:a/p**/b", "xri://@openmdx*a/($.*p)*($..)/b")]
    [InlineData("xri:@openmdx:a/p***", "xri://@openmdx*a/($.*p)*($..)/($...)")]
    [InlineData("xri:@openmdx:a/(@openmdx:b.c/**)/(+d.e)", "xri://@openmdx*a/(@openmdx*b.c/($..))/(+d.e)")]
    [InlineData("xri:@openmdx:a/B%20b/C+c/é=1", "xri://@openmdx*a/($t*ces*B%20b)/($t*ces*C%2Bc)/($t*ces*%C3%A9%3D1)")]
    [InlineData("xri:@openmdx:!%28$t*uuid*1%29", "xri://@openmdx!($t*uuid*1)")]
    [InlineData("xri:=a/(@openmdx:b.c/d.e)", "xri://=a/(@openmdx*b.c/d.e)")]
    [InlineData("xri:@openmdx:org:a:b1/:*/:p*", "xri://@openmdx*org.a.b1/($..)/($.*p)*($..)", false)]
    [InlineData("xri:@openmdx*org:a/b/%25", "xri://@openmdx*org.a/b/($...)", false)]
    [InlineData("=example.home", "xri://=example*home", false)]
    [InlineData("xri:@a/%2E%2E", "xri://@a/*..", false)]
    [InlineData("xri:@a/(//example.com/b)", "xri://@a/(xri://example.com/b)", false)]
    [InlineData("xri:@a/(::1)", "xri://@a/(./!!1)", false)]
    [InlineData("xri:=o%27neil", "xri://=o'neil", false)]
    public void The_versions_correspond(string v1, string v2, bool comesBackAsWritten = true)
    {
        Assert.Equal(v2, XriReference.Parse(v1).ToSyntax(XriSyntax.V2).Xri);
        Assert.Equal(comesBackAsWritten, XriReference.Parse(v2, XriSyntax.V2).ToSyntax(XriSyntax.V1).Xri == v1);
    }

    [Theory]
    [InlineData("xri://@a/(b)?é", "xri:@a/(.b)?%C3%A9")]
    [InlineData("xri://@a/ﬁ", "xri:@a/fi")]
    [InlineData("xri://@a/*/b", "xri:@a//b")]
    [InlineData("xri://@openmdx*org:a:b1/:*/B%20B", "xri:@openmdx:org.a.b1/**/B%2520B")]
    public void Spellings_that_only_2_0_has_get_the_one_that_means_the_same(string v2, string v1) =>
        Assert.Equal(v1, XriReference.Parse(v2, XriSyntax.V2).ToSyntax(XriSyntax.V1).Xri);

    [Theory]
    [InlineData("xri:*shortcut", "user-relative")]
    [InlineData("xri:@a.(!note)", "annotations")]
    [InlineData("xri:@a?(+b)", "query or fragment")]
    [InlineData("xri:@Yahoo%21", "stands for 'xri:@yahoo!'")]
    [InlineData("xri:@a/ﬁ", "stands for 'xri:@a/fi'")]
    [InlineData("xri://!!1001", "no community '!'")]
    [InlineData("xri://@a/(!!1001)", "no community '!'")]
    [InlineData("xri://@a/%FC", "UTF-8")]
    [InlineData("xri://@a/**", "stands for")]
    [InlineData("xri://@a/b%3Ac", "stands for")]
    [InlineData("xri://@a/($t*ces*Abc)", "stands for")]
    [InlineData("xri://@a?(+b)", "means something else")]
    [InlineData("xri://@openmdx*a/($.)", "no spelling of '($.)'")]
    [InlineData("xri://@openmdx*a/($...)/b", "no spelling of '($...)'")]
    [InlineData("xri:@openmdx:a/b%2Fc", "no spelling of 'b%2Fc'")]
    [InlineData("xri:@openmdx.a", "a colon follows")]
    [InlineData("xri:@openmdx:a?b", "no query")]
    public void What_the_other_version_cannot_express_is_refused(string text, string cause)
    {
        var xri = XriReference.Parse(text, XriSyntax.Auto);

        var failure = Assert.Throws<XriException>(() => xri.ToSyntax(xri.Grammar.Other.Syntax));

        Assert.Equal(XriErrorCode.InconvertibleXri, failure.Code);
        Assert.Contains(cause, failure.Message);
    }

    [Theory]
    [InlineData("@openmdx:")]
    [InlineData("@openmdx*")]
    public void OpenMDX_identifiers_obey_the_laws(string start)
    {
        var piece = OneOf(
            "a|B|/|/|/|.|:|*|**|!|+|é|%20|%25|%2A|%28|($..)|($...)|($.*a)|($t*ces*A%20)|(+a)|(@openmdx:a)"
        );

        Assert.All(Draw(Join(piece, most: 5), 2000), rest => Laws.OfRewriting(start + rest));
    }

    [Fact]
    public void XRIs_on_the_edge_of_the_fast_path_obey_the_laws() =>
        Assert.All(Draw(Join(OneOf("a|B|t|ces|.|:|*|!|/"), most: 6), 2000), rest => Laws.OfRewriting("$" + rest));

    [Fact]
    public void Lowering_the_case_of_a_model_name_gets_one_warning()
    {
        var rewriter = new XriRewriter { Canonical = true };
        var warnings = new List<string>();

        foreach (var text in new[] { "@openmdx*org.a/B", "@Other*A", "@openmdx*org.A", "xri:@openmdx:org.B" })
        {
            rewriter.Rewrite(XriReference.Parse(text, XriSyntax.Auto), warnings.Add);
        }

        Assert.Contains("'@openmdx*org.A'", Assert.Single(warnings));
    }

    [Fact]
    public void A_guess_that_matters_gets_one_warning()
    {
        var rewriter = new XriRewriter { ToSyntax = XriSyntax.V2 };
        var warnings = new List<string>();

        foreach (var text in new[] { "=ann", "xri:=a.b", "@openmdx:a.b/**", "=ann.lee", "=bob.lee" })
        {
            rewriter.Rewrite(XriReference.Parse(text, XriSyntax.Auto), warnings.Add);
        }

        Assert.StartsWith("'=ann.lee' could be", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("=a/b*c")]
    [InlineData("xri://example.com/b!1")]
    public void Text_that_may_have_been_converted_already_is_not_converted_again(string text)
    {
        var rewriter = new XriRewriter { ToSyntax = XriSyntax.V2 };

        var failure = Assert.Throws<XriException>(() => rewriter.Rewrite(XriReference.Parse(text, XriSyntax.Auto)));

        Assert.Equal(SyntaxRemedies.ChooseSyntax, failure.Remedy);
    }
}
