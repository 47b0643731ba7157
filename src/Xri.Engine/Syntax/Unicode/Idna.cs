namespace Xri.Engine;

/// <summary>RFC 3490's ToASCII and ToUnicode. They work label by label, so ASCII labels keep their case.</summary>
internal static class Idna
{
    private const string Prefix = "xn--";

    // No label that fits 63 octets is this long, unless it is padded with characters that IDNA drops.
    private const int LongestLabel = 255;

    private static readonly char[] s_dots = ['.', '\u3002', '\uFF0E', '\uFF61'];

    // Validating and converting one XRI ask about its host three times, and the answer costs more than all the rest.
    [ThreadStatic]
    private static (string? Host, string? Ascii) s_latest;

    /// <summary>The host in ASCII, or null if that would not be a host name.</summary>
    public static string? ToAscii(string host)
    {
        if (Texts.IsAscii(host))
        {
            return HostSyntax.IsAsciiName(host, 0, host.Length) ? host : null;
        }

        if (s_latest.Host != host)
        {
            s_latest = (host, HostToAscii(host));
        }

        return s_latest.Ascii;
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
