namespace Xri.Tests;

public class ComparisonTests
{
    [Fact]
    public void Equivalent_XRIs_are_one_in_a_set_and_in_a_sort()
    {
        string[] texts = ["@b", "xri:@A", "@a/X", "@.a", "@a/x"];

        Assert.Equal(
            ["xri:@A", "@a/X", "@a/x", "@b"],
            texts.Select(XriReference.Parse).Distinct().Order().Select(xri => xri.Xri)
        );
    }

    [Fact]
    public void The_versions_are_never_equivalent()
    {
        var comparison = new XriComparison(
            XriReference.Parse("xri://example.com"),
            XriReference.Parse("xri://example.com", XriSyntax.V2)
        );

        Assert.Equal((false, "The syntax differs: V1 and V2."), (comparison.IsEquivalent, comparison.Difference));
    }

    [Theory]
    [InlineData("=example", "xri://=example", true)]
    [InlineData("=Example/a", "xri:=example/a", true)]
    [InlineData("xri:=example", "xri://=example", false)]
    [InlineData("=a.b", "=a*b", false)]
    public void A_guessed_version_gives_way_to_that_of_the_other_side(string left, string right, bool expected)
    {
        var (first, second) = (XriReference.Parse(left, XriSyntax.Auto), XriReference.Parse(right, XriSyntax.Auto));

        Assert.Equal(expected, new XriComparison(first, second).IsEquivalent);
        Assert.Equal(expected, new XriComparison(second, first).IsEquivalent);
    }

    [Theory]
    [InlineData("xri:@(+a.(!n))", "xri:@(+a)")]
    [InlineData("(+A/(!n)/b):(!n).C/(!n)/(+d?(!n))?(!n)q", "(+A/b).C/(+d)?q")]
    [InlineData("@a/(.(!n)/b)", "@a/(./b)")]
    [InlineData("@a?(!n)(+b)", "@a?(!)(+b)")]
    [InlineData("a.(!n):b", ".a:b")]
    [InlineData("xri.(!n):=b", ".xri:=b")]
    public void Annotations_are_removed_at_any_depth(string text, string expected) =>
        Assert.Equal(expected, XriReference.Parse(text).WithoutAnnotations().Xri);

    [Fact]
    public void A_path_of_only_an_annotation_has_a_key() => Assert.Equal("/", XriReference.Parse("/(!x)").Key);

    [Fact]
    public void A_verdict_has_the_cure_in_the_words_of_the_caller()
    {
        var verdict = XriValidation.Of("xri://=a*b", XriSyntax.V1, remedy => $"Choose {remedy.Subject}.");

        Assert.Equal((false, "InvalidHost", 7), (verdict.IsValid, verdict.ErrorKind, verdict.Position));
        Assert.EndsWith("It is valid as XRI 2.0. Choose V2.", verdict.Error);
    }

    [Theory]
    [InlineData("xri:@a", "xri:@a", "Identical")]
    [InlineData("xri:@a", "@a", "scheme")]
    [InlineData("xri:@é", "xri:@É", "ignore case")]
    [InlineData("xri:@a", "xri:@%61", "escapes")]
    [InlineData("xri:@a/é", "xri:@a/e\u0301", "Unicode")]
    [InlineData("xri://xn--bcher-kva", "xri://bücher", "ASCII form")]
    [InlineData("xri:@a", "xri:@.a", "delimiter")]
    [InlineData("xri:@a", "xri:@a.(!n)", "Annotations")]
    [InlineData("xri:@a/", "xri:@a/b/..", "Dot segments")]
    public void A_comparison_names_just_the_rule_that_applied(string left, string right, string rule) =>
        Assert.Contains(
            rule,
            Assert.Single(new XriComparison(XriReference.Parse(left), XriReference.Parse(right)).Rules)
        );

    [Theory]
    [InlineData("@a/x", "@b/y", "The authority differs: '@a' and '@b'.")]
    [InlineData("@A/x", "@a/X", "The path differs: '/x' and '/X'.")]
    [InlineData("*a/x", "*b/x", "The path differs: 'a/x' and 'b/x'.")]
    [InlineData("@a", "@a?", "The query differs: none and '?'.")]
    public void A_comparison_names_the_first_difference(string left, string right, string difference) =>
        Assert.Equal(difference, new XriComparison(XriReference.Parse(left), XriReference.Parse(right)).Difference);

    [Theory]
    [InlineData("=a\u200Bb", "position 3, U+200B is invisible")]
    [InlineData("=a%E2%80%AEb", "position 3, U+202E is invisible")]
    [InlineData("=a%1B", "U+001B is invisible")]
    [InlineData("=ａ", "looks like 'a'")]
    [InlineData("=p\u0430", "Cyrillic letter beside a Latin")]
    [InlineData("xri://=bob@example.com", "names the host 'example.com'")]
    [InlineData("xri://faß.example/", "'fass.example', but a browser takes it for 'xn--fa-hia.example'")]
    [InlineData("xri://ΒΌΛΟς.example", "'xn--nxasmq6b.example', but a browser takes it for 'xn--nxasmm1c.example'")]
    public void Misleading_text_gets_a_warning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(XriValidation.Of(text).Warnings));

    [Fact]
    public void Ordinary_text_of_any_script_gets_none() =>
        Assert.Empty(XriValidation.Of("=café.привет.崎村/οδος/a%20b%2F").Warnings);

    [Theory]
    [InlineData("http://example.com/a.b?c", 0)]
    [InlineData("http://example.com/a%20b", 1)]
    [InlineData("https://example.com/", 1)]
    public void An_XRI_that_would_resolve_elsewhere_than_its_URL_gets_a_warning(string url, int expected)
    {
        var warnings = new List<string>();
        XriReference.FromHttp(url, warn: warnings.Add);
        Assert.Equal(expected, warnings.Count);
    }

    [Theory]
    [InlineData("https://proxy.example/=a*b/(+c%2Fd)", "xri://=a*b/(+c/d)")]
    [InlineData("https://proxy.example/x/xri://@a?_xrd_r=application/xrds+xml", "xri://@a")]
    [InlineData("https://proxy.example/%3Da?b=c&_xrd_t=t#f", "xri://=a?b=c#f")]
    [InlineData("https://proxy.example/=a/b??_xrd_r=r&_xrd_m=m", "xri://=a/b?")]
    public void An_HXRI_converts_back(string hxri, string expected) => Assert.Equal(expected, Hxri.Parse(hxri).Xri);

    [Fact]
    public void An_HXRI_with_a_host_needs_its_proxy_named()
    {
        var hxri = Hxri.Create("https://proxy.example/x", XriReference.Parse("xri://example.com/é", XriSyntax.V2));

        Assert.Equal("https://proxy.example/x/example.com/%C3%A9", hxri);
        Assert.Equal("xri://example.com/é", Hxri.Parse(hxri, "https://proxy.example/x").Xri);
        Assert.Equal(XriErrorCode.InvalidUri, Assert.Throws<XriException>(() => Hxri.Parse(hxri)).Code);
    }
}
