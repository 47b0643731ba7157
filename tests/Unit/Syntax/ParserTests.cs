using static Xri.Engine.XriSyntaxErrorKind;

namespace Xri.Tests;

public class ParserTests
{
    [Theory]
    [InlineData("xri:@a b", IllegalCharacter, 7, "%20")]
    [InlineData("xri:@a/100%", InvalidEscape, 11, "%25")]
    [InlineData("xri:@a/%FC", InvalidUtf8, 8, "UTF-8")]
    [InlineData("xri:@a/(+b", UnclosedCrossReference, 8, "%28")]
    [InlineData("xri:@a/b)", UnmatchedParenthesis, 9, "%29")]
    [InlineData("xri:@a/(+b)c", MixedCrossReference, 12, "delimiter")]
    [InlineData("xri:@a/(b/c)", AmbiguousCrossReference, 9, "'.'")]
    [InlineData("xri:@a/(+b/(+c d))", IllegalCharacter, 15, "%20")]
    [InlineData("xri:@a?é", NonAsciiCharacter, 8, "%C3%A9")]
    [InlineData("xri:a", MissingAuthority, 5, "= @ +")]
    [InlineData("http://example.com", ForeignScheme, 1, "HTTP URL")]
    [InlineData("xri://a_b", InvalidHost, 7, "host")]
    [InlineData("xri://a:8x", InvalidPort, 10, "digits")]
    [InlineData("xri://=a*b", InvalidHost, 7, "valid as XRI 2.0")]
    [InlineData("=a\u001B[2J", IllegalCharacter, 3, "<U+001B>")]
    public void A_failure_says_what_where_and_how_to_fix_it(
        string text,
        XriSyntaxErrorKind kind,
        int position,
        string cure
    )
    {
        Assert.False(XriReference.TryParse(text, XriSyntax.V1, out _, out var error));
        Assert.Equal((kind, position), (error.Kind, error.Position));
        Assert.Contains(cure, error.Message);
    }

    [Theory]
    [InlineData("http://example.com/a", XriSyntax.V1, "ConvertHttpUrl", null)]
    [InlineData("https://xri.example.com/=a", XriSyntax.V1, "ReadHxri", null)]
    [InlineData("https://xri.example.com/%3Da", XriSyntax.V2, "ReadHxri", null)]
    [InlineData("xri://=a*b", XriSyntax.V1, "ChangeSyntax", "V2")]
    [InlineData("xri:=a", XriSyntax.V2, "ChangeSyntax", "V1")]
    [InlineData("=a b", XriSyntax.V1, null, null)]
    public void A_failure_names_a_reading_that_would_work(string text, XriSyntax syntax, string name, string subject)
    {
        var remedy = Assert.Throws<XriSyntaxException>(() => XriReference.Parse(text, syntax)).Remedy;
        Assert.Equal((name, subject), (remedy?.Name, remedy?.Subject));
    }

    [Theory]
    [InlineData("=a", XriSyntax.Auto, true)]
    [InlineData("xri://example.com/a", XriSyntax.Auto, true)]
    [InlineData("=a", XriSyntax.V1, false)]
    [InlineData("xri:=a", XriSyntax.Auto, false)]
    [InlineData("=a/b@c", XriSyntax.Auto, false)]
    [InlineData("*a", XriSyntax.Auto, false)]
    [InlineData("=a*b", XriSyntax.Auto, false)]
    public void Only_a_guessed_version_has_an_alternative(string text, XriSyntax syntax, bool hasOne) =>
        Assert.Equal(hasOne ? XriSyntax.V2 : null, XriReference.Parse(text, syntax).GetAlternateReading()?.Syntax);

    [Fact]
    public void A_lone_surrogate_is_invalid_and_beyond_repair()
    {
        Assert.False(XriReference.TryRepair("=a" + '\uD800', XriSyntax.V1, out _, out var error));
        Assert.Equal(LoneSurrogate, error.Kind);
    }

    [Fact]
    public void The_parts_of_an_XRI_authority_are_found()
    {
        var xri = XriReference.Parse("xri:@a:1.(+b/c)/d.e/(@f?g)?($q)h#i");

        Assert.Equal((XriAuthorityKind.Symbol, "@a:1.(+b/c)", "@"), (xri.AuthorityKind, xri.Authority, xri.Community));
        Assert.Equal([".a", ":1", ".(+b/c)"], xri.SubSegments);
        Assert.Equal(["d.e", "(@f?g)"], xri.Segments);
        Assert.Equal(("/d.e/(@f?g)", "($q)h", "i"), (xri.Path, xri.Query, xri.Fragment));
        Assert.Equal(["+b/c", "@f?g", "$q"], xri.CrossReferences);
    }

    [Fact]
    public void The_parts_of_a_URI_authority_are_found()
    {
        var xri = XriReference.Parse("xri://me:pw@[::1]:80?");

        Assert.Equal(
            ("me:pw", "[::1]", "80", "", "", null),
            (xri.UserInfo, xri.Host, xri.Port, xri.Path, xri.Query, xri.Fragment)
        );
    }

    [Theory]
    [InlineData("xri:@:1:2/:3", true, false)]
    [InlineData("xri:@:1.(!note):2", true, false)]
    [InlineData("xri:@:1/a", false, false)]
    [InlineData("xri://example.com/:1", false, false)]
    [InlineData("xri://=!1!2", true, false)]
    [InlineData("xri:(+a)", false, true)]
    [InlineData("xri:(+a)/b", false, false)]
    public void Persistence_and_self_reference_are_recognised(string text, bool isPersistent, bool isSelfReference)
    {
        var xri = XriReference.Parse(text, XriSyntax.Auto);
        Assert.Equal((isPersistent, isSelfReference), (xri.IsPersistent, xri.IsSelfReference));
    }

    [Theory]
    [InlineData("xri://=a", XriSyntax.V2)]
    [InlineData("XRI://(a)*b", XriSyntax.V2)]
    [InlineData("xri://@example.com/a", XriSyntax.V2)]
    [InlineData("xri://example.com/a*b", XriSyntax.V1)]
    [InlineData("xri:=a*b", XriSyntax.V1)]
    [InlineData("!!1", XriSyntax.V2)]
    [InlineData("=!1", XriSyntax.V2)]
    [InlineData("(+a)*b", XriSyntax.V2)]
    [InlineData("=(+a*b)", XriSyntax.V1)]
    [InlineData("=a/b*c", XriSyntax.V1)]
    [InlineData("*a", XriSyntax.V1)]
    [InlineData("@Yahoo!", XriSyntax.V1)]
    [InlineData("@Yahoo!.mail/a*b", XriSyntax.V1)]
    [InlineData("=a**b", XriSyntax.V2)]
    [InlineData("=a/(b)", XriSyntax.V2)]
    public void Auto_chooses_the_version(string text, XriSyntax expected) =>
        Assert.Equal(expected, XriReference.Parse(text, XriSyntax.Auto).Syntax);

    [Theory]
    [InlineData(32, None)]
    [InlineData(33, NestingTooDeep)]
    [InlineData(20_000, NestingTooDeep)]
    public void Nesting_is_limited(int depth, XriSyntaxErrorKind expected)
    {
        foreach (var opening in new[] { "(", "/(", "?(" })
        {
            XriReference.TryParse(
                "@" + string.Concat(Enumerable.Repeat(opening, depth)) + new string(')', depth),
                XriSyntax.V1,
                out _,
                out var error
            );
            Assert.Equal(expected, error.Kind);
        }
    }

    [Fact]
    public void Length_is_limited()
    {
        Assert.True(XriReference.IsValid("=" + new string('a', 65_535)));
        var failure = Assert.Throws<XriSyntaxException>(() => XriReference.Parse("=" + new string('a', 65_536)));
        Assert.Equal(TooLong, failure.Kind);
        Assert.Contains("65,536", failure.Message);
        Assert.InRange(failure.Message.Length, 0, 400);
    }

    [Fact]
    public void Backtracking_that_would_double_at_each_level_is_cut_off()
    {
        var text = Enumerable.Range(0, 15).Aggregate(new string('a', 1000), (inner, _) => $"?(#({inner})#)");

        XriReference.TryParse("@" + text, XriSyntax.V1, out _, out var error);

        Assert.Equal(NestingTooDeep, error.Kind);
    }

    [Fact]
    public void Validating_ASCII_and_converting_what_needs_no_change_allocate_nothing()
    {
        string[] texts =
        [
            "xri://me@example.com:80/a.b?c#d",
            "xri:@a/(+b/(http://[::1]/%FC))?($q)",
            "xri://=a*b",
            "xri:@a b",
            "xri://a_b",
            "../a",
        ];
        XriReference[] unchanged = [XriReference.Parse("xri://example.com/a?b"), XriReference.Parse("xri:@a/(+b)")];
        Run();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Run();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);

        void Run()
        {
            Array.ForEach(texts, static text => XriReference.IsValid(text, XriSyntax.Auto));
            Array.ForEach(unchanged, static xri => xri.ToUri());
        }
    }
}
