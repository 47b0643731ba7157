namespace Xri.Engine;

/// <summary>Finds the places at which an XRI or URI divides.</summary>
internal static class Delimiters
{
    /// <summary>The index after the <c>scheme:</c> that opens the text, or -1.</summary>
    public static int SchemeEnd(string text, int start, int end)
    {
        if (start == end || !char.IsAsciiLetter(text[start]))
        {
            return -1;
        }

        var i = start + 1;
        while (i < end && (char.IsAsciiLetterOrDigit(text[i]) || text[i] is '+' or '-' or '.'))
        {
            i++;
        }

        return i < end && text[i] == ':' ? i + 1 : -1;
    }

    public static bool HasScheme(string text) => SchemeEnd(text, 0, text.Length) >= 0;

    /// <summary>The index of the parenthesis that balances the one at <paramref name="open"/>, or -1.</summary>
    public static int Closing(string text, int open, int end)
    {
        for (int i = open, depth = 0; i < end; i++)
        {
            if (text[i] == '(')
            {
                depth++;
            }
            else if (text[i] == ')' && --depth == 0)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The first of <paramref name="wanted"/> in the segment at <paramref name="start"/>, outside cross-references, or -1.</summary>
    public static int FindInSegment(string text, int start, int end, string wanted)
    {
        for (int i = start, depth = 0; i < end && (depth > 0 || text[i] is not ('/' or '?' or '#')); i++)
        {
            depth += text[i] switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if (depth <= 0 && wanted.Contains(text[i]))
            {
                return i;
            }
        }

        return -1;
    }
}

/// <summary>The bounds of <c>[ userinfo "@" ] host [ ":" port ]</c>.</summary>
internal readonly record struct HostBounds(int HostStart, int HostEnd, int End)
{
    public static HostBounds Find(string text, int start, int end)
    {
        int hostStart = start,
            colon = -1,
            i = start;
        for (; i < end && text[i] is not ('/' or '?' or '#'); i++)
        {
            switch (text[i])
            {
                case '@':
                    (hostStart, colon) = (i + 1, -1);
                    break;
                case ']' when text[hostStart] == '[':
                    colon = -1;
                    break;
                case ':' when colon < 0:
                    colon = i;
                    break;
            }
        }

        return new HostBounds(hostStart, colon < 0 ? i : colon, i);
    }
}
