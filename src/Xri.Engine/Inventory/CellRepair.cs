using System.Text.RegularExpressions;
using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>What people type around an XRI: marks that a repair removes, and more text, which rules one out.</summary>
internal static class CellRepair
{
    // Languages pair these in every order, as in „a“, ”a” and »a«, so any of them closes any other.
    private const string Quotes = "\"'`´‘’‚‛“”„‟«»‹›「」『』〝〞〟＂＇′″";
    private const string Openers = "(<[{⟨〈《＜";
    private const string Closers = ")>]}⟩〉》＞";

    private static readonly Regex s_secondXri = new(
        $@"[\s,;|][{Quotes}<\[]*(xri:|[=@][\w!(.:]|[+$]\p{{L}}|!!)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private static readonly Regex s_comment = new(
        """
        \s\s | [\t\r\n]                                       # a gap, or another line
        | \s(\#|//|/\*|--|[;|(\[<{–—]|[-=]>|-\s)              # a mark that opens a comment
        | [\#;]\s
        | ^(xri://)?[^/?\#]*[,:]\s                            # a sentence that goes on after the authority
        | ^(xri://)?[^/?\#\s.*]*[.*][^/?\#\s]+\s[^/\s]+\s     # words after a name that has sub-segments
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    );

    /// <summary>The cell without the quotes and brackets around it, and without a mark that pairs with none.</summary>
    public static string Unwrap(string cell)
    {
        // The bound keeps a long run of marks from taking quadratic time.
        const int MostLayers = 8;
        for (var layer = 0; layer < MostLayers && WithoutOuterMarks(cell) is { Length: > 0 } inner; layer++)
        {
            cell = SpreadsheetCells.Trim(inner);
        }

        return cell;
    }

    /// <summary>What an unwrapped cell holds besides its XRI, and escaping would make part of it, or null.</summary>
    public static string? FindOtherText(string cell)
    {
        if (s_secondXri.IsMatch(cell))
        {
            return "several XRIs";
        }

        var hasLeftoverMark = cell.Length > 0 && cell[0] != '(' && IsOpener(cell[0]);
        return hasLeftoverMark || s_comment.IsMatch(cell) ? "a comment" : null;
    }

    private static string? WithoutOuterMarks(string cell)
    {
        // A sentence or a list goes on after the closing mark.
        var text = cell is [.., '.' or ',' or ';'] ? cell[..^1] : cell;
        if (text.Length < 2)
        {
            return null;
        }

        // Parentheses around an XRI make a cross-reference, which is an XRI itself.
        if (text[0] != '(' && Closes(text[^1], text[0]))
        {
            return text[1..^1];
        }

        if (IsOpener(cell[0]) && !cell.Skip(1).Any(c => Closes(c, cell[0])))
        {
            return SpreadsheetCells.LooksLikeXri(SpreadsheetCells.Trim(cell[1..])) ? cell[1..] : null;
        }

        return EndsInStrayMark(text) ? text[..^1] : null;
    }

    private static bool IsOpener(char c) => Quotes.Contains(c) || Openers.Contains(c);

    private static bool Closes(char closer, char opener)
    {
        var bracket = Openers.IndexOf(opener);
        return bracket >= 0 ? closer == Closers[bracket] : Quotes.Contains(opener) && Quotes.Contains(closer);
    }

    private static bool EndsInStrayMark(string text)
    {
        var last = text[^1];
        var bracket = Closers.IndexOf(last);
        if (bracket >= 0)
        {
            return text.Count(c => c == last) > text.Count(c => c == Openers[bracket]);
        }

        // An apostrophe inside a word opens nothing.
        var quotes = text.Where((c, i) => Quotes.Contains(c) && !IsInsideWord(text, i));
        return Quotes.Contains(last) && quotes.Count() % 2 == 1;
    }

    private static bool IsInsideWord(string text, int i) =>
        i > 0 && i < text.Length - 1 && char.IsLetter(text[i - 1]) && char.IsLetter(text[i + 1]);
}
