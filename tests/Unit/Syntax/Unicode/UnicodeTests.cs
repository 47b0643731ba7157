using System.Globalization;
using System.Text;
using Xri.Engine.Syntax.Unicode;
using static Xri.Tests.Generators;

namespace Xri.Tests;

/// <summary>The engine's own Unicode algorithms, held against the platform's.</summary>
public class UnicodeTests
{
    public static TheoryData<NormalizationForm> Forms => [.. Enum.GetValues<NormalizationForm>()];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_character_normalises_as_the_platform_would(NormalizationForm form)
    {
        // The platform may know a later version of Unicode, which adds to planes 1 and 2 and to the block at A720.
        var characters = Enumerable
            .Range(0xA0, 0xFF00)
            .Where(codePoint => CodePoints.IsUcs(codePoint) && codePoint is < 0xA720 or > 0xA7FF)
            .Concat(Enumerable.Range(0x1D100, 0x700))
            .Select(char.ConvertFromUtf32);

        Assert.DoesNotContain(
            characters.SelectMany(text => new[] { text, text.Normalize(NormalizationForm.FormD) }),
            text => text.Normalize(form) != Normalizer.Normalize(text, form)
        );
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Runs_of_marks_normalise_as_the_platform_would(NormalizationForm form)
    {
        var piece = OneOf(
            "a|ω|é|\u0301|\u0316|\u0323|\u0345|\u0F73|\uFF9E|か|\U0001D165|가|\u1100|\u1161|\u11A8|\u0B47|\u0B3E"
        );

        Assert.All(Draw(Join(piece, most: 12), 3000), text =>
            Assert.Equal(text.Normalize(form), UnicodeText.Normalize(text, form))
        );
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_quick_check_is_never_wrong(NormalizationForm form)
    {
        var texts = Enumerable.Range(0, 0xD800).Select(c => $"a{(char)c}{(char)c}");

        Assert.DoesNotContain(texts, text => UnicodeText.IsSurelyNormalized(text, form) && !text.IsNormalized(form));
    }

    [Fact]
    public void Hosts_convert_as_the_platform_would_where_the_standards_agree()
    {
        var platform = new IdnMapping();
        var labels = Draw(Join(OneOf("a|Z|Ü|u\u0308|Ж|Σ|Ａ|ﬁ|İ|崎|가|\u212A|b\u00AD|😀|a-1"), least: 1, most: 6), 2000);

        Assert.All(labels, label => Assert.Equal(platform.GetAscii($"é{label}.de"), Idna.ToAscii($"é{label}.de")));
        Assert.All(labels.Select(label => platform.GetAscii($"é{label}.de")), host =>
            Assert.Equal(platform.GetUnicode(host), Idna.ToUnicode(host))
        );
    }

    [Fact]
    public void A_label_that_only_looks_encoded_stays_as_it_is_or_encodes_to_the_same_again()
    {
        var labels = Draw(Join(OneOf("a|b|k|z|0|9|99999|-"), least: 1, most: 12), 5000);

        Assert.All(labels.Select(label => $"xn--{label}a.de").Where(host => Idna.ToAscii(host) is not null), host =>
            Assert.Equal(host, Idna.ToAscii(Idna.ToUnicode(host)))
        );
    }
}
