using System.Globalization;

namespace Xri.Engine;

/// <summary>RFC 3490's ToASCII and ToUnicode. They work label by label, so ASCII labels keep their case.</summary>
internal static class Idna
{
    // No label that fits 63 octets is this long, unless it is padded with characters that IDNA drops.
    private const int LongestLabel = 255;

    private static readonly char[] s_dots = ['.', '\u3002', '\uFF0E', '\uFF61'];
    private static readonly IdnMapping s_mapping = new() { UseStd3AsciiRules = true, AllowUnassigned = true };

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
        host.Contains("xn--", StringComparison.OrdinalIgnoreCase) && ToAscii(host) is not null
            ? string.Join(".", host.Split('.').Select(LabelToUnicode))
            : host;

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

        try
        {
            return s_mapping.GetAscii(prepared);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static string LabelToUnicode(string label)
    {
        if (!label.HasPrefix("xn--"))
        {
            return label;
        }

        try
        {
            var unicode = s_mapping.GetUnicode(label.ToLowerInvariant());
            return LabelToAscii(unicode).EqualsIgnoreCase(label) ? unicode : label;
        }
        catch (ArgumentException)
        {
            return label;
        }
    }
}
