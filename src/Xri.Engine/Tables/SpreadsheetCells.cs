using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>The habits of spreadsheets, to which an XRI that begins with <c>=</c>, <c>+</c> or <c>@</c> is a formula.</summary>
internal static class SpreadsheetCells
{
    /// <summary>Ends what is kept of a line past the limit. Its space keeps the rest from passing for an XRI.</summary>
    public const string CutMark = " [cut]";

    /// <summary>Removes spaces of every kind, and the marks that joining or ending files leaves behind.</summary>
    public static string Trim(string cell)
    {
        int start = 0,
            end = cell.Length;
        while (start < end && IsPadding(cell[start]))
        {
            start++;
        }

        while (end > start && IsPadding(cell[end - 1]))
        {
            end--;
        }

        return cell[start..end];
    }

    public static string Unquote(string cell) =>
        cell is ['"', _, ..] && cell[^1] == '"' ? cell[1..^1].Replace("\"\"", "\"") : cell;

    /// <summary>Trims a cell and undoes the guards that people type: <c>'=name</c> and <c>="=name"</c>.</summary>
    public static string Clean(string cell)
    {
        // A guard inside a guard is left as it was typed, so that cleaning twice changes nothing more.
        var trimmed = Trim(cell);
        return Guarded(trimmed) is { } content && Guarded(content) is null ? content : trimmed;
    }

    /// <summary>Whether a cell opens like an absolute XRI, valid or not.</summary>
    public static bool LooksLikeXri(string cell) =>
        cell.HasPrefix("xri:")
        || cell.HasPrefix("//")
        || (cell is ['=' or '@' or '+' or '$' or '*' or '!' or '(', ..] && !IsPhoneNumberOrPrice(cell));

    /// <summary>Whether the cell is what a spreadsheet shows for a formula that failed, in any language.</summary>
    public static bool IsError(string cell) =>
        cell is ['#' or 'E', ..]
        && cell.Length < 20
        && Regex.IsMatch(cell, @"^(#[\u00A1\u00BF]?[\p{Lu}/0]+[?!]|#N/A|Err:\d{3})$");

    /// <summary>Keeps a cell from running as a formula. <see cref="Unguard"/> undoes it exactly.</summary>
    public static string Guard(string cell) => NeedsGuard(cell, 0) ? "'" + cell : cell;

    public static string Unguard(string cell) => cell.StartsWith('\'') && NeedsGuard(cell, 1) ? cell[1..] : cell;

    /// <summary>What a typed guard holds, or null if the cell has none.</summary>
    private static string? Guarded(string cell) =>
        cell switch
        {
            ['=', '"', .., '"'] => Trim(Unquote(cell[1..])),
            ['\'', _, ..] when LooksLikeXri(Trim(cell[1..])) => Trim(cell[1..]),
            _ => null,
        };

    private static bool IsPhoneNumberOrPrice(string cell) =>
        cell[0] is '+' or '$' or '(' && cell.Skip(1).All(c => char.IsAsciiDigit(c) || " .,-()".Contains(c));

    private static bool NeedsGuard(string cell, int start)
    {
        var i = start;
        while (i < cell.Length && cell[i] == ' ')
        {
            i++;
        }

        return i < cell.Length && (char.IsControl(cell[i]) || "=+-@'\uFF1D\uFF0B\uFF0D\uFF20".Contains(cell[i]));
    }

    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u001A' or '\0';
}
