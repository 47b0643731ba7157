using System.Text.RegularExpressions;

namespace Xri.Engine.Tables;

/// <summary>
/// The habits of spreadsheets, to which an XRI that begins with <c>=</c>, <c>+</c> or <c>@</c> is a formula.
/// </summary>
internal static class SpreadsheetCells
{
    /// <summary>Ends what is kept of text past a limit. Its space keeps the rest from passing for an XRI.</summary>
    public const string CutMark = " [cut]";

    /// <summary>Follows the text of a formula for which a workbook stores no result.</summary>
    public const string UncalculatedMark = " [not calculated]";

    /// <summary>Removes spaces of every kind, and the marks that joining or ending files leaves behind.</summary>
    public static string Trim(string cell)
    {
        var start = 0;
        while (start < cell.Length && IsPadding(cell[start]))
        {
            start++;
        }

        var end = cell.Length;
        while (end > start && IsPadding(cell[end - 1]))
        {
            end--;
        }

        return cell[start..end];
    }

    public static bool IsBlank(string cell) => Trim(cell).Length == 0;

    public static bool IsQuoted(string cell) => cell is ['"', .., '"'];

    public static string Unquote(string cell) => IsQuoted(cell) ? cell[1..^1].Replace("\"\"", "\"") : cell;

    /// <summary>Trims a cell and undoes the guards that people type: <c>'=name</c> and <c>="=name"</c>.</summary>
    public static string Clean(string cell)
    {
        var trimmed = Trim(cell);
        var content = Guarded(trimmed);

        // A guard inside a guard is left as it was typed, so that cleaning twice changes nothing more.
        return content is not null && Guarded(content) is null ? content : trimmed;
    }

    /// <summary>Whether a cell opens like an absolute XRI, valid or not.</summary>
    public static bool LooksLikeXri(string cell) =>
        cell.HasPrefix("xri:")
        || cell.HasPrefix("//")
        || (cell is ['=' or '@' or '+' or '$' or '*' or '!' or '(', ..] && !IsPhoneNumberOrPrice(cell));

    /// <summary>Whether a cell is like an XRI, or like what a spreadsheet leaves of one.</summary>
    public static bool HoldsXri(string cell) => LooksLikeXri(cell) || IsError(cell);

    /// <summary>Whether the cell is what a spreadsheet shows for a formula that failed, in any language.</summary>
    public static bool IsError(string cell) =>
        cell is ['#', ..] or ['=', '#', ..] or ['E', 'r', 'r', ':', ..]
        && cell.Length < 20
        && Regex.IsMatch(cell, @"^(=?#[\u00A1\u00BF]?[\p{Lu}/0]+[?!]|=?#N/A|Err:\d{3})$");

    public static bool IsUncalculated(string cell) =>
        cell is ['=', .., ']'] && cell.EndsWith(UncalculatedMark, StringComparison.Ordinal);

    /// <summary>Keeps a cell from running as a formula. <see cref="Unguard"/> undoes it exactly.</summary>
    public static string Guard(string cell) => NeedsGuard(cell) ? "'" + cell : cell;

    public static string Unguard(string cell) => HasGuard(cell) ? cell[1..] : cell;

    public static bool HasGuard(string cell) => cell.StartsWith('\'') && NeedsGuard(cell, start: 1);

    public static bool NeedsGuard(string cell, int start = 0)
    {
        var i = start;
        while (i < cell.Length && cell[i] == ' ')
        {
            i++;
        }

        return i < cell.Length && (char.IsControl(cell[i]) || OpensFormula(cell[i]));
    }

    private static bool OpensFormula(char c) =>
        c is '=' or '+' or '-' or '@' or '\'' or '\uFF1D' or '\uFF0B' or '\uFF0D' or '\uFF20';

    /// <summary>What a typed guard holds, or null if the cell has none.</summary>
    private static string? Guarded(string cell) =>
        cell switch
        {
            ['=', '"', .., '"'] => Trim(Unquote(cell[1..])),
            ['\'', _, .., '\''] when LooksLikeXri(Trim(cell[1..^1])) => Trim(cell[1..^1]),
            ['\'', _, ..] when LooksLikeXri(Trim(cell[1..])) => Trim(cell[1..]),
            _ => null,
        };

    private static bool IsPhoneNumberOrPrice(string cell) =>
        cell[0] is '+' or '$' or '(' && cell.Skip(1).All(c => char.IsAsciiDigit(c) || " .,-()".Contains(c));

    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u001A' or '\0';
}
