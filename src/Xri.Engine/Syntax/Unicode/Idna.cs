using System.Text;

namespace Xri.Engine.Syntax.Unicode;

/// <summary>RFC 3490's ToASCII and ToUnicode. They work label by label, so ASCII labels keep their case.</summary>
internal static class Idna
{
    private const string Prefix = "xn--";

    // No label that fits 63 octets is this long, unless it is padded with characters that IDNA drops.
    private const int LongestLabel = 255;

    private static readonly char[] s_dots = ['.', '\u3002', '\uFF0E', '\uFF61'];

    // Validating and converting one XRI ask about its host three times, and the answer costs more than all the rest.
    private static readonly Memo<string?> s_asciiHosts = new(HostToAscii);

    /// <summary>The host in ASCII, or null if that would not be a host name.</summary>
    public static string? ToAscii(string host)
    {
        if (Texts.IsAscii(host))
        {
            return HostSyntax.IsAsciiName(host, 0, host.Length) ? host : null;
        }

        return s_asciiHosts.Of(host);
    }

    /// <summary>Never fails: a label that would not encode to the same again stays as it is.</summary>
    public static string ToUnicode(string host) =>
        host.Contains(Prefix, StringComparison.OrdinalIgnoreCase) && ToAscii(host) is not null
            ? string.Join(".", host.Split('.').Select(LabelToUnicode))
            : host;

    /// <summary>What a browser makes of a host that <see cref="ToAscii"/> accepts.</summary>
    public static string ToBrowserAscii(string host)
    {
        return string.Join(".", host.Split(s_dots).Select(Convert));

        static string? Convert(string label) =>
            label.Any(Nameprep.IsDeviation)
                ? Prefix + Punycode.Encode(Nameprep.PrepareKeepingDeviations(label))
                : LabelToAscii(label);
    }

    private static string? HostToAscii(string host)
    {
        var labels = host.Split(s_dots);
        for (var i = 0; i < labels.Length; i++)
        {
            if (LabelToAscii(labels[i]) is not { } label)
            {
                return null;
            }

            labels[i] = label;
        }

        var ascii = string.Join(".", labels);
        return HostSyntax.IsAsciiName(ascii, 0, ascii.Length) ? ascii : null;
    }

    private static string? LabelToAscii(string label)
    {
        if (Texts.IsAscii(label))
        {
            return label;
        }

        if (label.Length > LongestLabel || Nameprep.Prepare(label) is not { } prepared)
        {
            return null;
        }

        if (Texts.IsAscii(prepared))
        {
            return prepared;
        }

        // Encoding would hide these from the rules for a host name.
        var isMalformed = prepared.StartsWith('-') || prepared.EndsWith('-') || prepared.HasPrefix(Prefix);
        return isMalformed ? null : Prefix + Punycode.Encode(prepared);
    }

    private static string LabelToUnicode(string label)
    {
        var unicode = label.HasPrefix(Prefix) ? Punycode.Decode(label[Prefix.Length..].ToLowerInvariant()) : null;
        return unicode is not null && LabelToAscii(unicode).EqualsIgnoreCase(label) ? unicode : label;
    }
}

/// <summary>
/// Prepares a label of a host name as RFC 3491 says. The platform follows a later standard, which keeps <c>ß</c> and
/// joiners, and without ICU it does not even lower the case.
/// </summary>
internal static class Nameprep
{
    private static readonly int[] s_rightToLeft = UnicodeTables.RightToLeft();
    private static readonly int[] s_leftToRight = UnicodeTables.LeftToRight();

    /// <summary>The label as it is to be encoded, or null if no host name may have it.</summary>
    public static string? Prepare(string label)
    {
        var kept = string.Concat(label.Where(c => !MapsToNothing(c)));
        if (!CodePoints.In(kept).All(codePoint => codePoint < 0x80 || CodePoints.IsUcs(codePoint)))
        {
            return null;
        }

        var prepared = UnicodeText.Normalize(UnicodeText.Fold(kept), NormalizationForm.FormC);
        var codePoints = CodePoints.In(prepared).ToList();
        return codePoints.Count > 0 && codePoints.TrueForAll(IsAllowed) && HasOneDirection(codePoints)
            ? prepared
            : null;
    }

    /// <summary>Whether IDNA 2008, which browsers follow, keeps a character that this standard maps.</summary>
    public static bool IsDeviation(char c) => c is 'ß' or 'ẞ' or 'ς' or '\u200C' or '\u200D';

    /// <summary>A label that <see cref="Prepare"/> accepts, as a browser prepares it (Unicode's UTS 46).</summary>
    public static string PrepareKeepingDeviations(string label)
    {
        var mapped = CodePoints.In(label.Replace('ẞ', 'ß')).Select(char.ConvertFromUtf32).Select(Map);
        return UnicodeText.Normalize(string.Concat(mapped), NormalizationForm.FormC);

        static string Map(string character) =>
            character[0] switch
            {
                var c when IsDeviation(c) => character,
                var c when MapsToNothing(c) => "",
                _ => UnicodeText.Fold(character),
            };
    }

    // RFC 3454, table B.1.
    private static bool MapsToNothing(char c) =>
        (int)c
            is 0x00AD
                or 0x034F
                or 0x1806
                or 0x2060
                or 0xFEFF
                or (>= 0x180B and <= 0x180D)
                or (>= 0x200B and <= 0x200D)
                or (>= 0xFE00 and <= 0xFE0F);

    // RFC 3454, appendix C, and for ASCII the letters, digits and hyphen of a host name.
    private static bool IsAllowed(int codePoint) =>
        codePoint switch
        {
            < 0x80 => codePoint == '-' || char.IsAsciiLetterOrDigit((char)codePoint),
            0x06DD or 0x070F or 0x3002 or (>= 0x2FF0 and <= 0x2FFB) => false,
            _ => !CodePoints.IsInvisible(codePoint),
        };

    // RFC 3454, section 6.
    private static bool HasOneDirection(List<int> label)
    {
        if (!label.Exists(IsRightToLeft))
        {
            return true;
        }

        return IsRightToLeft(label[0]) && IsRightToLeft(label[^1]) && !label.Exists(IsLeftToRight);
    }

    private static bool IsRightToLeft(int codePoint) => IsInRanges(s_rightToLeft, codePoint);

    private static bool IsLeftToRight(int codePoint) => IsInRanges(s_leftToRight, codePoint);

    /// <param name="bounds">The first code point of each range, and the first after it.</param>
    /// <param name="codePoint">What to look for.</param>
    private static bool IsInRanges(int[] bounds, int codePoint)
    {
        var index = Array.BinarySearch(bounds, codePoint);
        var boundsPassed = index < 0 ? ~index : index + 1;
        return boundsPassed % 2 == 1;
    }
}
