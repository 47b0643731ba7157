namespace Xri.Tests;

public class PrefixTests
{
    [Theory]
    [InlineData("=example.sales", "=Example.Sales.uk/a", true)]
    [InlineData("=example.sales", "xri:=.example.(!note).s%61les:1?q", true)]
    [InlineData("=example.sales", "=example.salesforce", false)]
    [InlineData("=example.sales", "=example.sales%2Euk", false)]
    [InlineData("=example.sales", "=example", false)]
    [InlineData("=example.sales", "xri://=example*sales", false)]
    [InlineData("@example", "xri://@example*sales", true)]
    [InlineData("@example", "xri://@example.com", false)]
    [InlineData("@example", "=a/(@example)", false)]
    [InlineData("xri://@example", "@example/a", true)]
    [InlineData("xri:@example", "xri://@example", false)]
    [InlineData("@", "@example", true)]
    [InlineData("@a/docs", "@A/x/../docs/b", true)]
    [InlineData("@a/docs", "@a/Docs", false)]
    [InlineData("@a/docs", "@a/docs.old", false)]
    [InlineData("@a/docs", "@a/docs/../b", false)]
    [InlineData("@a/", "@a/b", true)]
    [InlineData("@a/", "@a.b/c", false)]
    [InlineData("xri://example.com", "xri://EXAMPLE.com/a", true)]
    [InlineData("xri://example.com", "xri://example.com.example/a", false)]
    [InlineData("xri://example.com", "xri://example.com:8080", false)]
    public void A_prefix_matches_by_whole_parts_and_by_equivalence(string prefix, string xri, bool isUnder) =>
        Assert.Equal(isUnder, new XriPrefixSet([Read(prefix)]).Contains(Read(xri)));

    [Theory]
    [InlineData("@example>@acme", "XRI:@EXAMPLE.Sales/./%41?%7e", "XRI:@acme.Sales/./%41?%7e")]
    [InlineData("@example>@acme", "xri://@example*Sales", "xri://@acme*Sales")]
    [InlineData("@example>xri:@acme", "@example.(!note).a", "@acme.(!note).a")]
    [InlineData("@example>@acme", "=a/(@Example/(xri:@example))?(@example)", "=a/(@acme/(xri:@acme))?(@acme)")]
    [InlineData("@example>@acme", "(@example).a/(./(@example))", "(@acme).a/(./(@acme))")]
    [InlineData("@a>@b @a.x>@c", "@a.x.y/(@a.y)", "@c.y/(@b.y)")]
    [InlineData("@a>@b @b>@a", "@a/(@b)", "@b/(@a)")]
    [InlineData("@a>@b*c", "@a/d", "@b*c/d")]
    [InlineData("@a>@b*c", "xri:@a/d", "xri:@b.c/d")]
    [InlineData("@a>xri:@b*c", "@a.d", "xri:@b*c.d")]
    [InlineData("@>=", "@a.b", "=a.b")]
    [InlineData("@>@x", "@a.b", "@x.a.b")]
    [InlineData("@a/b>@c/", "@a/(!note)/x/../b/D", "@c/D")]
    [InlineData("@a/>@c", "@a/b", "@c/b")]
    [InlineData("@a>@c/d", "@a/../e", "@c/d/e")]
    [InlineData("@a*b>xri://example.com", "@a*b/c", "xri://example.com/c")]
    [InlineData("xri://a@b.example>@c", "xri://=x/(a@b.example/d)", "xri://=x/(xri://@c/d)")]
    public void Renaming_leaves_the_rest_as_written(string renames, string xri, string expected) =>
        Assert.Equal(expected, RewriterOf(renames).Rewrite(Read(xri)).Xri);

    [Theory]
    [InlineData("@examples/example/(http://example.com/@example)")]
    [InlineData("@same/a")]
    public void An_XRI_that_does_not_change_is_given_back(string text)
    {
        var xri = Read(text);

        Assert.Same(xri, RewriterOf("@example>@acme @same>@same").Rewrite(xri));
    }

    [Theory]
    [InlineData("@a>@b/c", "@a.x")]
    [InlineData("@a>xri://example.com", "@a.x")]
    [InlineData("@a>!!1", "xri:@a")]
    public void A_new_prefix_that_does_not_fit_is_an_error_for_that_XRI(string renames, string xri)
    {
        var rewriter = RewriterOf(renames);

        var failure = Assert.Throws<XriException>(() => rewriter.Rewrite(Read(xri)));

        Assert.Equal(XriErrorCode.InconvertibleXri, failure.Code);
        Assert.StartsWith($"'{xri}' cannot be renamed.", failure.Message);
    }

    [Theory]
    [InlineData("example>@b", "relative")]
    [InlineData("@a>@b?c", "query")]
    [InlineData("@a>@b xri:@A>@c", "same prefix")]
    public void Impossible_renames_are_refused_at_once(string renames, string cause) =>
        Assert.Contains(cause, Assert.Throws<XriException>(() => RewriterOf(renames)).Message);

    private static XriReference Read(string text) => XriReference.Parse(text, XriSyntax.Auto);

    private static XriRewriter RewriterOf(string renames) =>
        new(
            renames
                .Split(' ')
                .Select(rename => rename.Split('>'))
                .Select(pair => KeyValuePair.Create(Read(pair[0]), Read(pair[1])))
        );
}
