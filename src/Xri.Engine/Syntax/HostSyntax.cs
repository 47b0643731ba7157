namespace Xri.Engine;

/// <summary>Checks host names and IP literals by the specification's grammar, which is stricter than the platform's parsers.</summary>
internal static class HostSyntax
{
    private const int LabelLength = 63;

    private static readonly AsciiSet s_labelCharacters = new(AsciiSet.Letters + AsciiSet.Digits + "-");

    /// <summary>RFC 2396's <c>hostname</c>: labels of letters, digits and inner hyphens, the last beginning with a letter.</summary>
    public static bool IsAsciiName(string text, int start, int end) => AsciiNameEnd(text, start, end) == end;

    /// <summary>Where the host name at <paramref name="start"/> ends, after its final dot if it has one, or -1 if there is none.</summary>
    public static int AsciiNameEnd(string text, int start, int end)
    {
        for (var label = start; ; )
        {
            var stop = s_labelCharacters.Skip(text, label, end);
            if (!IsLabel(text, label, stop))
            {
                return -1;
            }

            var next = stop < end && text[stop] == '.' ? stop + 1 : stop;
            if (next == end || !s_labelCharacters.Contains(text[next]))
            {
                return char.IsAsciiLetter(text[label]) ? next : -1;
            }

            label = next;
        }
    }

    public static bool IsIPv4(string text, int start, int end)
    {
        var i = start;
        for (var octet = 0; octet < 4; octet++)
        {
            if (octet > 0 && (i == end || text[i++] != '.'))
            {
                return false;
            }

            int first = i,
                value = 0;
            while (i < end && i - first < 3 && char.IsAsciiDigit(text[i]))
            {
                value = (value * 10) + (text[i++] - '0');
            }

            if (i == first || value > 255 || (text[first] == '0' && i - first > 1))
            {
                return false;
            }
        }

        return i == end;
    }

    /// <summary><c>"[" IPv6address "]"</c>: eight groups, or fewer around one <c>::</c>.</summary>
    public static bool IsIPv6Reference(string text, int start, int end)
    {
        if (end - start < 4 || text[start++] != '[' || text[--end] != ']')
        {
            return false;
        }

        var gap = text.IndexOf("::", start, end - start, StringComparison.Ordinal);
        return gap < 0
            ? CountGroups(text, start, end, mayEndInIPv4: true) == 8
            : CountGroups(text, start, gap, mayEndInIPv4: false) is >= 0 and var before
                && CountGroups(text, gap + 2, end, mayEndInIPv4: true) is >= 0 and var after
                && before + after <= 7;
    }

    private static bool IsLabel(string text, int start, int end) =>
        end - start is > 0 and <= LabelLength && text[start] != '-' && text[end - 1] != '-';

    /// <summary>How many 16-bit groups the text holds, or -1 if it is malformed.</summary>
    private static int CountGroups(string text, int start, int end, bool mayEndInIPv4)
    {
        var groups = 0;
        for (var i = start; i < end; groups++)
        {
            if (groups > 0 && text[i++] != ':')
            {
                return -1;
            }

            if (mayEndInIPv4 && IsIPv4(text, i, end))
            {
                return groups + 2;
            }

            var first = i;
            while (i < end && PercentEncoding.HexValue(text[i]) >= 0)
            {
                i++;
            }

            if (i - first is 0 or > 4)
            {
                return -1;
            }
        }

        return groups;
    }
}
