using CsCheck;
using Xri.Engine.Syntax;
using static Xri.Tests.Generators;

namespace Xri.Tests;

public class BuilderTests
{
    private static readonly Gen<string> s_data = Join(
        Gen.OneOf(
            Gen.Char['\0', '\x7F'].Select(c => c.ToString()),
            OneOf(".|..|．|%41|%2F|(+a)|(!n)|xri:|é|\u0338|\u00A0|\u202E|\uE000|\uFFFF|𐐀")
        ),
        least: 1,
        most: 4
    );

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Text_reads_back_as_it_was_given(XriSyntax syntax)
    {
        var cases = Gen.Select(s_data.Array[0, 3], s_data.Array[0, 3], s_data, s_data, Gen.Bool);
        var grammar = Grammar.Of(syntax);

        Assert.All(Draw(cases, 3000), given =>
        {
            var (names, segments, query, fragment, isPersistent) = given;
            var builder = new XriBuilder("=", syntax).SetQuery(query).SetFragment(fragment);
            Array.ForEach(names, name => builder.AddSubSegment(name, isPersistent));
            Array.ForEach(segments, segment => builder.AddSegment(segment, isPersistent));

            var xri = builder.Build();

            Assert.Equal(names, xri.SubSegments.Select(name => Uri.UnescapeDataString(name[1..])));
            Assert.Equal(segments, xri.Segments.Select(ReadSegment));
            Assert.Equal((query, fragment), (Uri.UnescapeDataString(xri.Query), Uri.UnescapeDataString(xri.Fragment)));
            Assert.Equal(isPersistent && names.Length + segments.Length > 0, xri.IsPersistent);
            Assert.Equal(segments.Length, xri.ToCanonical().Segments.Count(segment => segment.Length > 0));
            Assert.Empty(xri.CrossReferences);
        });

        string ReadSegment(string segment) =>
            Uri.UnescapeDataString(segment.TrimStart(grammar.Reassignable, grammar.Persistent));
    }

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void An_XRI_reads_back_as_one_equivalent_cross_reference(XriSyntax syntax) =>
        Assert.All(Draw(Xris(syntax, depth: 1), 1000), text =>
        {
            var inner = XriReference.Parse(text, syntax);

            var xri = new XriBuilder(inner, syntax).AddSubSegment(inner).AddSegment(inner).Build();

            Assert.Equal([inner, inner, inner], xri.CrossReferences.Select(held => XriReference.Parse(held, syntax)));
        });

    [Theory]
    [InlineData("http://example.com/a(b)?c=[d]", "xri:@(http://example.com/a%28b%29?c=%5Bd%5D)")]
    [InlineData("http://[::1]/é", "xri:@(http://[::1]/%C3%A9)")]
    [InlineData("xri:+a/(+b%2Fc)", "xri:@(+a/(+b/c))")]
    public void A_URI_becomes_a_cross_reference(string uri, string expected) =>
        Assert.Equal(expected, new XriBuilder("@").AddSubSegment(new Uri(uri)).Build().Xri);

    [Fact]
    public void A_relative_XRI_gets_the_dot_that_a_cross_reference_needs() =>
        Assert.Equal("xri:@(.a/b)", new XriBuilder("@").AddSubSegment(XriReference.Parse("a/b")).Build().Xri);

    [Fact]
    public void The_persistent_root_gets_a_persistent_name() =>
        Assert.Equal(
            "xri://!!1*a",
            new XriBuilder("!", XriSyntax.V2).AddSubSegment("1").AddSubSegment("a").Build().Xri
        );

    [Fact]
    public void What_cannot_be_built_is_refused_with_its_cause()
    {
        AssertRefused("not a community", () => new XriBuilder("example"));
        AssertRefused("not a community", () => new XriBuilder("=a?b"));
        AssertRefused("has a host", () => new XriBuilder("xri://example.com").AddSubSegment("a"));
        AssertRefused("is empty", () => new XriBuilder("=").AddSegment(""));
        AssertRefused("surrogate", () => new XriBuilder("=").AddSubSegment("a\uD800"));
        AssertRefused("relative URI", () => new XriBuilder(new Uri("a", UriKind.Relative)));
        AssertRefused("do not balance", () => new XriBuilder(XriReference.Parse("=a?b)(")));
        AssertRefused("is XRI 2.0", () => new XriBuilder("=").AddSegment(XriReference.Parse("=a", XriSyntax.V2)));

        static void AssertRefused(string cause, Func<XriBuilder> build) =>
            Assert.Contains(cause, Assert.Throws<XriException>(build).Message);
    }
}
