using System.Globalization;
using System.Text;

namespace Xri.Engine;

/// <summary>Finds what is valid in an XRI but likely to deceive a reader (section 2.2.5 and appendix C).</summary>
internal static class MisleadingText
{
    private const int MostWarnings = 10;

    private enum Script
    {
        Other,
        Latin,
        Greek,
        Cyrillic,
    }

    public static IEnumerable<string> Find(XriReference xri) =>
        InAuthority(xri).Concat(InCharacters(xri.Xri)).Take(MostWarnings);

    private static IEnumerable<string> InAuthority(XriReference xri)
    {
        if (
            xri is { AuthorityKind: XriAuthorityKind.Uri, Authority: [var first, ..] }
            && (first == '(' || xri.Grammar.Symbols.Contains(first))
        )
        {
            yield return $"The authority looks like an XRI authority, but it names the host {DisplayText.Quote(xri.Host!)}. If it is XRI 2.0, use -Syntax V2.";
        }
    }

    private static IEnumerable<string> InCharacters(string text)
    {
        var (previous, wasChange) = (Script.Other, false);
        for (int i = 0, length; i < text.Length; i += length)
        {
            var codePoint = CodePoints.At(text, i, out length);
            var script = char.IsLetter(text, i) ? ScriptOf(codePoint) : Script.Other;

            // The way back from a lone foreign letter is no second finding.
            var isChange = script != Script.Other && previous != Script.Other && script != previous && !wasChange;
            var remark =
                isChange ? $"is a {script} letter beside a {previous} one"
                : codePoint < 0x80 ? null
                : Describe(text, i, codePoint);
            (previous, wasChange) = (script, isChange);
            if (remark is not null)
            {
                yield return $"At position {i + 1}, {CodePoints.Name(codePoint)} {remark}.";
            }
        }
    }

    private static string? Describe(string text, int index, int codePoint)
    {
        // Blank-looking characters whose category does not say so: fillers, selectors and the empty Braille cell.
        if (
            DisplayText.IsInvisible(text, index)
            || CharUnicodeInfo.GetUnicodeCategory(text, index) == UnicodeCategory.SpaceSeparator
            || codePoint is 0x034F or 0x115F or 0x1160 or 0x2800 or 0x3164 or 0xFFA0 or (>= 0xFE00 and <= 0xFE0F)
        )
        {
            return "is invisible or blank";
        }

        var character = char.ConvertFromUtf32(codePoint);
        var plain = codePoint switch
        {
            (>= 0x2010 and <= 0x2015) or 0x2212 => "-",
            0x2018 or 0x2019 => "'",
            0x2044 or 0x2215 => "/",
            0x3002 => ".",
            _ => UnicodeText.Normalize(character, NormalizationForm.FormKC),
        };
        return plain == character ? null : $"looks like {DisplayText.Quote(plain)}";
    }

    private static Script ScriptOf(int letter) =>
        letter switch
        {
            < 0x0250 => Script.Latin,
            >= 0x0370 and < 0x0400 => Script.Greek,
            >= 0x0400 and < 0x0530 => Script.Cyrillic,
            _ => Script.Other,
        };
}
