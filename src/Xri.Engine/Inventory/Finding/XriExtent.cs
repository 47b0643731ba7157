using System.Net;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Works out where an XRI in running text ends, and undoes the escapes of the text around it.</summary>
internal static class XriExtent
{
    /// <summary>How far past the end of an XRI its text may be looked at.</summary>
    public const int Lookahead = 32;

    // Quotes of many languages, and the full stop, commas and brackets of East Asian text.
    private const string Boundaries =
        "\"<>`|\\\u00AB\u00BB\u2018\u2019\u201C\u201D\u201E\u2026\u3001\u3002\u300C\u300D\uFF08\uFF09\uFF0C";

    private static readonly char[] s_closingPunctuation = ['.', ',', ';', ':', '!', '?'];
    private static readonly AsciiSet s_ordinary = new(AsciiSet.Letters + AsciiSet.Digits + "-_~.:!*=+$@/?#%");

    // XML's entities, and the backslash escapes of JSON, Java and MySQL for characters that an XRI may hold.
    private static readonly Regex s_escape = new(
        @"\G(&#?[0-9A-Za-z]{1,7};|\\u[0-9A-Fa-f]{4}|\\[/'])",
        RegexOptions.CultureInvariant
    );

    private static readonly Regex s_placeholder = new(@"\G<[A-Za-z][\w-]*>", RegexOptions.CultureInvariant);

    /// <summary>The XRI at <paramref name="start"/>, or null if nothing follows the scheme.</summary>
    /// <param name="text">The text around it.</param>
    /// <param name="start">Where its scheme starts.</param>
    /// <param name="hasEntities">Whether the text is XML.</param>
    /// <param name="end">Where the search for the next XRI goes on.</param>
    public static string? Read(string text, int start, bool hasEntities, out int end)
    {
        var xri = ScratchBuilder.Borrow();
        var opener = start > 0 ? text[start - 1] : ' ';
        var closer = ' ';
        var depth = 0;
        end = start;

        // One character past the limit is enough to have it refused as too long.
        while (end < text.Length && xri.Length <= XriLimits.Length)
        {
            var ordinaryEnd = s_ordinary.Skip(
                text,
                end,
                Math.Min(text.Length, end + XriLimits.Length + 1 - xri.Length)
            );
            if (ordinaryEnd > end)
            {
                xri.Append(text, end, ordinaryEnd - end);
                end = ordinaryEnd;
                continue;
            }

            if (text[end] is ' ' or '\r' or '\n')
            {
                break;
            }

            var placeholder = hasEntities ? "" : PlaceholderAt(text, end);
            if (placeholder.Length > 0)
            {
                xri.Append(placeholder);
                end += placeholder.Length;
                continue;
            }

            var next = end;
            var character = Decode(text, ref next, hasEntities, opener);
            if (Ends(character[0], text, next, depth))
            {
                closer = character[0];
                break;
            }

            depth += DepthChange(character[0]);
            xri.Append(character);
            end = next;
        }

        return Finish(xri.Return(), opener, closer);
    }

    /// <summary>What documentation writes for a part to fill in. Ending there would give a valid, wrong XRI.</summary>
    private static string PlaceholderAt(string text, int index)
    {
        if (text[index] != '<' || text[index - 1] is not ('/' or ':' or '*' or '=' or '@'))
        {
            return "";
        }

        return s_placeholder.Match(text, index, Math.Min(Lookahead, text.Length - index)).Value;
    }

    /// <summary>The character that the text at <paramref name="index"/> stands for. Moves past it.</summary>
    private static string Decode(string text, ref int index, bool hasEntities, char opener)
    {
        var length = 1;
        var character = text[index].ToString();
        if (opener == '\'' && text.HasPrefix("''", index))
        {
            length = 2;
        }
        else if (character == "\\" || (character == "&" && hasEntities))
        {
            var escape = s_escape.Match(text, index, Math.Min(Lookahead, text.Length - index)).Value;
            var decoded = character == "&" ? WebUtility.HtmlDecode(escape) : Regex.Unescape(escape);
            if (decoded != escape)
            {
                length = escape.Length;
                character = decoded;
            }
        }

        index += length;
        return character;
    }

    private static bool Ends(char character, string text, int next, int depth) =>
        character switch
        {
            ')' or ']' or '}' => depth == 0,

            // It belongs to O'Brien, but not to 'a quoted word'.
            '\'' => next == text.Length || !char.IsLetterOrDigit(text[next]),
            ',' or ';' => depth == 0 && text.HasPrefix("xri:", next),
            _ => char.IsWhiteSpace(character) || char.IsControl(character) || Boundaries.Contains(character),
        };

    // Braces are not legal. They count so that a template such as /${NAME} comes out whole, as a broken row.
    private static int DepthChange(char character) =>
        character switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };

    private static string? Finish(string xri, char opener, char closer)
    {
        if (closer == '>' && xri.EndsWith("--", StringComparison.Ordinal))
        {
            xri = xri[..^2];
        }

        var isEnclosed = (opener, closer) is ('"', '"') or ('\'', '\'') or ('`', '`') or ('<', '>') or ('>', '<');
        var isCut = xri.Length > XriLimits.Length;
        var trimmed = isEnclosed || isCut ? xri : xri.TrimEnd(s_closingPunctuation);
        return trimmed.TrimEnd('/').Length > "xri:".Length ? trimmed : null;
    }
}
