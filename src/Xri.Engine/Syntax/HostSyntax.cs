namespace Xri.Engine.Syntax;

/// <summary>Checks host names and IP literals by the specification's grammar, which is stricter than .NET.</summary>
internal static class HostSyntax
{
    private const int LabelLength = 63;

    private static readonly AsciiSet s_labelCharacters = new(AsciiSet.Letters + AsciiSet.Digits + "-");
    private static readonly AsciiSet s_hexDigits = new(AsciiSet.Digits + "ABCDEFabcdef");

    /// <summary>RFC 2396's <c>hostname</c>, whose last label begins with a letter.</summary>
    public static bool IsAsciiName(string text, int start, int end) => AsciiNameEnd(text, start, end) == end;

    /// <summary>Where a host name ends, after its final dot if it has one, or -1 if there is no name.</summary>
    public static int AsciiNameEnd(string text, int start, int end)
    {
        var label = start;
        while (true)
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
        var i = DecimalOctetEnd(text, start, end);
        for (var dots = 0; dots < 3; dots++)
        {
            if (i < 0 || i == end || text[i] != '.')
            {
                return false;
            }

            i = DecimalOctetEnd(text, i + 1, end);
        }

        return i == end;
    }

    /// <summary><c>"[" IPv6address "]"</c>: eight groups, or fewer around one <c>::</c>.</summary>
    public static bool IsIPv6Reference(string text, int start, int end)
    {
        if (end - start < 4 || text[start] != '[' || text[end - 1] != ']')
        {
            return false;
        }

        var gap = text.IndexOf("::", start, end - start, StringComparison.Ordinal);
        if (gap < 0)
        {
            return CountGroups(text, start + 1, end - 1, mayEndInIPv4: true) == 8;
        }

        var before = CountGroups(text, start + 1, gap, mayEndInIPv4: false);
        var after = CountGroups(text, gap + 2, end - 1, mayEndInIPv4: true);
        return before >= 0 && after >= 0 && before + after <= 7;
    }

    private static bool IsLabel(string text, int start, int end) =>
        end - start is > 0 and <= LabelLength && text[start] != '-' && text[end - 1] != '-';

    /// <summary>Where a number from 0 to 255 without leading zeros ends, or -1 if there is none.</summary>
    private static int DecimalOctetEnd(string text, int start, int end)
    {
        var value = 0;
        var i = start;
        while (i < end && i - start < 3 && char.IsAsciiDigit(text[i]))
        {
            value = (value * 10) + (text[i] - '0');
            i++;
        }

        var hasLeadingZero = i - start > 1 && text[start] == '0';
        return i == start || value > 255 || hasLeadingZero ? -1 : i;
    }

    /// <summary>How many 16-bit groups the text holds, or -1 if it is malformed.</summary>
    private static int CountGroups(string text, int start, int end, bool mayEndInIPv4)
    {
        if (start == end)
        {
            return 0;
        }

        var groups = 0;
        while (!(mayEndInIPv4 && IsIPv4(text, start, end)))
        {
            var stop = s_hexDigits.Skip(text, start, end);
            if (stop - start is 0 or > 4 || (stop < end && text[stop] != ':'))
            {
                return -1;
            }

            groups++;
            if (stop == end)
            {
                return groups;
            }

            start = stop + 1;
        }

        return groups + 2;
    }
}

/// <summary>The bounds of <c>[ userinfo "@" ] host [ ":" port ]</c>.</summary>
internal readonly record struct HostBounds(int HostStart, int HostEnd, int End)
{
    public static HostBounds Find(string text, int start, int end)
    {
        var hostStart = start;
        var colon = -1;
        var i = start;
        while (i < end && !Delimiters.EndsSegment(text[i]))
        {
            switch (text[i])
            {
                case '@':
                    hostStart = i + 1;
                    colon = -1;
                    break;
                case ']' when text[hostStart] == '[':
                    colon = -1;
                    break;
                case ':' when colon < 0:
                    colon = i;
                    break;
            }

            i++;
        }

        return new HostBounds(hostStart, colon < 0 ? i : colon, i);
    }
}
