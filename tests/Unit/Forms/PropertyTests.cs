using System.Globalization;
using System.Text;
using CsCheck;

namespace Xri.Tests;

public class PropertyTests
{
    private static readonly Gen<string> s_name = Gen.OneOfConst(
            "a",
            "B",
            "I",
            "7",
            "-",
            "~",
            "é",
            "e\u0301",
            "ß",
            "İ",
            "ς",
            "Ａ",
            "．",
            "：",
            "ﬁ",
            "\u212A",
            "\u0338",
            "\u0345",
            "\u1FEF",
            "崎",
            "𐐀",
            "%41",
            "%2f",
            "%2E",
            "%25",
            "%c3%a9",
            "%CC%81",
            ";",
            "'",
            ""
        )
        .Array[0, 3]
        .Select(pieces => string.Concat(pieces));

    private static readonly Gen<string> s_noise = Gen.OneOf(
            s_name,
            Gen.OneOfConst(
                "xri:",
                "xri://",
                "//",
                "=",
                "@",
                "+",
                "$",
                "*",
                "!",
                ".",
                "..",
                ":",
                "/",
                "/",
                "?",
                "#",
                "(",
                "(",
                ")",
                ")",
                "(!n)",
                "http://H/",
                "[::1]",
                " ",
                "%",
                "%FC",
                "xn--bcher-kva"
            )
        )
        .Array[0, 10]
        .Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Well_formed_XRIs_obey_the_laws(XriSyntax syntax) =>
        Assert.All(Draw(Xris(syntax, depth: 2), 5000), text => Laws.OfXri(XriReference.Parse(text, syntax)));

    [Theory]
    [InlineData(XriSyntax.V1)]
    [InlineData(XriSyntax.V2)]
    public void Arbitrary_text_obeys_the_laws(XriSyntax syntax) =>
        Assert.All(Draw(s_noise, 20_000), text => Laws.OfText(text, syntax));

    [Fact]
    public void Arbitrary_URIs_obey_the_laws() => Assert.All(Draw(s_noise, 3000), Laws.OfUri);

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
    public void Long_runs_of_marks_normalise_as_the_platform_would()
    {
        var texts = Draw(
            Gen.OneOfConst(
                    "a",
                    "\u0301",
                    "\u0316",
                    "\u0323",
                    "\u0345",
                    "\u0F73",
                    "\uFF9E",
                    "\U0001D165",
                    "가",
                    "\u11A8"
                )
                .Array[150, 400]
                .Select(p => string.Concat(p)),
            100
        );

        Assert.All(texts, text =>
            Assert.All(Enum.GetValues<NormalizationForm>(), form =>
                Assert.Equal(text.Normalize(form), UnicodeText.Normalize(text, form))
            )
        );
    }

    [Fact]
    public void Every_character_in_an_authority_keeps_its_key_when_canonicalised() =>
        Assert.All(Enumerable.Range(0xA0, 0x1FFFF).Where(CodePoints.IsUcs), codePoint =>
        {
            var xri = XriReference.Parse("@" + char.ConvertFromUtf32(codePoint));
            Assert.Equal(xri.Key, XriReference.Parse(xri.Canonical).Key);
        });

    [Fact]
    public void The_quick_normalisation_check_is_never_wrong() =>
        Assert.All(Enum.GetValues<NormalizationForm>(), form =>
            Assert.All(
                Enumerable
                    .Range(0, 0xD800)
                    .Select(c => $"a{(char)c}{(char)c}")
                    .Where(text => UnicodeText.IsSurelyNormalized(text, form)),
                text => Assert.True(text.IsNormalized(form))
            )
        );

    /// <summary>The same values on every run.</summary>
    private static List<string> Draw(Gen<string> generator, int count)
    {
        var random = new PCG(1, 20031231);
        return [.. Enumerable.Range(0, count).Select(i => generator.Generate(random, null, out _))];
    }

    private static Gen<string> Xris(XriSyntax syntax, int depth)
    {
        var isV1 = syntax == XriSyntax.V1;
        var foreign = Gen.OneOfConst("(HTTP://Example.com/A%2f?b#c)", "(mailto:a@example.com)", "(urn:x:%FC)");
        var xref = depth == 0 ? foreign : Gen.OneOf(foreign, Xris(syntax, depth - 1).Select(inner => $"({inner})"));
        var value = Gen.Frequency((5, s_name), (1, xref));
        var tail = Gen.Select(isV1 ? Gen.OneOfConst(".", ":") : Gen.OneOfConst("*", "!"), value, (delimiter, v) =>
                delimiter + v
            )
            .Array[0, 2]
            .Select(s => string.Concat(s));
        var segment = Gen.Frequency(
            (5, Gen.Select(value, tail, (first, rest) => first + rest)),
            (1, Gen.OneOfConst(".", ".."))
        );
        var path = segment.Array[0, 3].Select(segments => string.Concat(segments.Select(s => "/" + s)));
        var authority = Gen.OneOf(
            Gen.Select(
                isV1
                    ? Gen.OneOfConst("xri:=", "XRI:@", "+", "$", "*", "!")
                    : Gen.OneOfConst("xri://=", "XRI://@", "+", "$"),
                segment,
                (root, s) => root + s
            ),
            Gen.Select(xref, tail, (root, rest) => root + rest),
            Gen.OneOfConst(
                "xri://Example.COM",
                "xri://Me%41@BÜCHER.example:",
                "xri://faß.example:80",
                "xri://[::A]",
                "xri://192.0.2.1",
                ".",
                ".."
            )
        );
        var suffix = Gen.OneOf(
            Gen.OneOfConst("", "", "?", "?A=%c3%a9/(b)", "#F%41"),
            isV1 ? xref.Select(x => $"?{x}q#{x}") : s_name.Select(name => $"?{name}#{name}")
        );
        return Gen.Select(authority, path, suffix, (a, p, s) => a + p + s);
    }
}
