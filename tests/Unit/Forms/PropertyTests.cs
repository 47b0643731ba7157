using System.Globalization;
using Xri.Engine.Forms;
using Xri.Engine.Syntax;
using static Xri.Tests.Generators;

namespace Xri.Tests;

public class PropertyTests
{
    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Well_formed_XRIs_obey_the_laws(XriSyntax syntax) =>
        Assert.All(Draw(Xris(syntax, depth: 2), 5000), text => Laws.OfXri(XriReference.Parse(text, syntax)));

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Arbitrary_text_obeys_the_laws(XriSyntax syntax) =>
        Assert.All(Draw(Noise, 20_000), text => Laws.OfText(text, syntax));

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void XRIs_on_the_edge_of_the_fast_path_obey_the_laws(XriSyntax syntax)
    {
        var texts = Draw(NearlyPlain, 30_000);

        Assert.All(texts, text => Laws.OfText(text, syntax));
        Assert.InRange(texts.Count(IsPlain), 2000, 25_000);

        bool IsPlain(string text) =>
            XriReference.IsValid(text, syntax) && PlainForms.Canonical(text, Grammar.Of(syntax)) is not null;
    }

    [Fact]
    public void Every_short_mixture_of_annotations_and_delimiters_obeys_the_laws()
    {
        string[] pieces = ["", "a", "xri", ".(!n)", ":(!n)", "(!n)", ":", ".", "/", "=", "(", ")", "?", "*"];
        var pairs = pieces.SelectMany(_ => pieces, string.Concat).Distinct().ToList();
        var texts = pairs.SelectMany(_ => pairs, string.Concat).Distinct();

        Assert.All(texts.Where(text => text.Contains('!')), text => Laws.OfText(text, XriSyntax.V1));
    }

    [Fact]
    public void Renaming_and_conversion_obey_the_laws()
    {
        var texts = CsCheck.Gen.OneOf(Xris(XriSyntax.V1, depth: 1), Xris(XriSyntax.V2, depth: 1), NearlyPlain, Noise);

        Assert.All(Draw(texts, 5000), Laws.OfRewriting);
    }

    [Fact]
    public void Arbitrary_URIs_obey_the_laws() => Assert.All(Draw(Noise, 3000), Laws.OfUri);

    [Fact]
    public void Results_are_the_same_in_Turkish()
    {
        var texts = Draw(Xris(XriSyntax.V1, depth: 2), 1000);

        Assert.Equal(Results(CultureInfo.InvariantCulture), Results(new CultureInfo("tr-TR")));

        List<string> Results(CultureInfo culture)
        {
            var original = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return
                [
                    .. texts
                        .Select(XriReference.Parse)
                        .Select(xri => $"{xri.Canonical} {xri.Key} {xri.ToUri()} {XriReference.FromUri(xri.ToUri())}"),
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        }
    }

    [Fact]
    public void Every_character_in_an_authority_keeps_its_key_when_canonicalised() =>
        Assert.All(Enumerable.Range(0xA0, 0x1FFFF).Where(CodePoints.IsUcs), codePoint =>
        {
            var xri = XriReference.Parse("@" + char.ConvertFromUtf32(codePoint));
            Assert.Equal(xri.Key, XriReference.Parse(xri.Canonical).Key);
        });
}
