namespace Xri.Engine.Syntax;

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
        var depth = 0;
        for (var i = open; i < end; i++)
        {
            depth += DepthChange(text[i]);
            if (depth == 0)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>
    /// The first of <paramref name="wanted"/> in the segment at <paramref name="start"/>, outside cross-references,
    /// or -1.
    /// </summary>
    public static int FindInSegment(string text, int start, int end, string wanted)
    {
        var depth = 0;
        for (var i = start; i < end; i++)
        {
            depth += DepthChange(text[i]);
            if (depth > 0)
            {
                continue;
            }

            if (EndsSegment(text[i]))
            {
                break;
            }

            if (wanted.Contains(text[i]))
            {
                return i;
            }
        }

        return -1;
    }

    public static bool EndsSegment(char c) => c is '/' or '?' or '#';

    public static int DepthChange(char c) =>
        c switch
        {
            '(' => 1,
            ')' => -1,
            _ => 0,
        };
}
