using System.Text;
using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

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

    public static IEnumerable<string> Find(XriReference xri, XriAdviser? adviser) =>
        InAuthority(xri, adviser).Concat(InCharacters(xri.Xri)).Take(MostWarnings);

    /// <summary>A warning if the XRI's host is another one to a browser, as faß.example is, or else null.</summary>
    public static string? DescribeAmbiguousHost(XriReference xri)
    {
        if (Texts.IsAscii(xri.Xri) || xri.Host is not { } host || !host.Any(Nameprep.IsDeviation))
        {
            return null;
        }

        if (Idna.ToAscii(host) is not { } ascii)
        {
            return null;
        }

        return $"In an XRI the host {DisplayText.Quote(host)} means {DisplayText.Quote(ascii)}, "
            + $"but a browser takes it for {DisplayText.Quote(Idna.ToBrowserAscii(host))}.";
    }

    private static IEnumerable<string> InAuthority(XriReference xri, XriAdviser? adviser)
    {
        if (xri is not { Host: { } host, Authority: [var first, ..] })
        {
            yield break;
        }

        if (first == '(' || xri.Grammar.Symbols.Contains(first))
        {
            yield return adviser.Explain(
                $"The authority looks like an XRI authority, but it names the host {DisplayText.Quote(host)}.",
                XriReference.IsValid(xri.Xri, XriSyntax.V2) ? SyntaxRemedies.ReadAs(XriSyntax.V2) : null
            );
        }

        if (DescribeAmbiguousHost(xri) is { } warning)
        {
            yield return warning;
        }
    }

    private static IEnumerable<string> InCharacters(string text)
    {
        var previous = Script.Other;
        var wasChange = false;
        var i = 0;
        while (i < text.Length)
        {
            var isEscape = text[i] == '%';
            var codePoint = PercentEncoding.Decode(text, i, out var length);
            var script = char.IsLetter(text, i) ? ScriptOf(codePoint) : Script.Other;

            // The way back from a lone foreign letter is not a second finding.
            var isChange = script != Script.Other && previous != Script.Other && script != previous && !wasChange;
            var remark = isChange ? $"is a {script} letter beside a {previous} one" : Describe(codePoint, isEscape);
            if (remark is not null)
            {
                yield return $"At position {i + 1}, {CodePoints.Name(codePoint)} {remark}.";
            }

            previous = script;
            wasChange = isChange;
            i += length;
        }
    }

    private static string? Describe(int codePoint, bool isEscape)
    {
        // An escape hides nothing here, but other programs show the character.
        if (CodePoints.IsInvisible(codePoint) || codePoint is (>= 0 and < ' ') or (>= 0x7F and < 0xA0))
        {
            return "is invisible or blank";
        }

        if (isEscape || codePoint < 0x80)
        {
            return null;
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
