using System.Text.RegularExpressions;

namespace Xri.Engine.Tables.Workbooks;

internal enum FormulaResult
{
    Value,
    Zero,
    Error,
    Missing,
}

/// <summary>Whether a formula belongs to one cell, was filled into several, or gives an array.</summary>
internal enum FormulaSpan
{
    Cell,
    Shared,
    Array,
}

/// <summary>The formula of a cell, as an .xlsx stores it: without the first <c>=</c>.</summary>
internal readonly record struct Formula(int Column, string Text, FormulaSpan Span)
{
    public FormulaResult Result { get; init; }

    /// <summary>Whether Excel 365 marked it as able to give an array, as it does a name typed without @.</summary>
    public bool IsDynamic { get; init; }

    /// <summary>What stands for the cell when it has no result.</summary>
    public string Uncalculated => $"={Text}{SpreadsheetCells.UncalculatedMark}";
}

/// <summary>Tells an XRI that a spreadsheet took for a formula from a formula that was meant as one.</summary>
/// <param name="definedNames">The names that the workbook's real formulas can use.</param>
/// <param name="sheetNames">The sheets that they can refer to.</param>
/// <param name="marksDynamic">Whether the workbook uses <see cref="Formula.IsDynamic"/>.</param>
internal sealed class FormulaXris(HashSet<string> definedNames, HashSet<string> sheetNames, bool marksDynamic)
{
    private const int LongestFormula = 8192;

    // Text in quotes, a table's column, an array, a function's call, or an error constant.
    private static readonly Regex s_realFormula = new(
        @"[""'\[{]|\w\(|^#|#(?i:N/A|DIV/0!|NAME\?|(NULL|VALUE|REF|NUM|SPILL|CALC)!)",
        RegexOptions.CultureInvariant
    );
    private static readonly Regex s_sheet = new(@"(?<![\w.])[\w.]+(?=!)");
    private static readonly Regex s_cell = new(@"((?<![\w.])[\w.]+!)?\$?\b[A-Z]{1,3}\$?[0-9]+\b(?![.\w])");
    private static readonly Regex s_name = new(@"(?<![\w.])[\p{L}_][\w.]*");
    private static readonly Regex s_lines = new(@"(?<![\w.])(\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w.])");

    // =bob1 is a cell's address too, but of a column far beyond any real table.
    private static readonly Regex s_farCells = new(@"^([-+*/]?([B-Z][A-Z]|[A-Z]{3})[0-9]+)+$");

    // Excel stores @name as a call, and LibreOffice stores each ! of an i-number as a space.
    private static readonly Regex s_atName = new(@"^_xlfn\.SINGLE\(([\w.]+)\)");
    private static readonly Regex s_iNumber = new(@"^([ !][0-9A-Fa-f.]+)+$");

    /// <summary>Whether a formula names cells, and so reads differently in each cell that it is filled into.</summary>
    public static bool HasAddress(string formula) => s_cell.IsMatch(formula) || s_lines.IsMatch(formula);

    /// <summary>Whether Excel would have stored the same formula had this XRI been typed with = or with @.</summary>
    public static bool IsSymbolInDoubt(Formula formula) => !formula.IsDynamic && IsOneName(formula.Text);

    /// <summary>The text that was typed, or null if the formula was meant as one.</summary>
    public string? Recover(Formula formula)
    {
        var text = formula.Text;
        if (formula.Result == FormulaResult.Value || text.Length > LongestFormula)
        {
            return null;
        }

        if (formula.Span == FormulaSpan.Array || (formula.Span == FormulaSpan.Shared && HasAddress(text)))
        {
            return null;
        }

        if (s_iNumber.IsMatch(text))
        {
            return "=" + text.Replace(' ', '!');
        }

        var typed = s_atName.Replace(text, "@$1");
        if (IsReal(typed))
        {
            return null;
        }

        // A spreadsheet puts its own = before what was typed with + or @.
        if (typed[0] is '+' or '@')
        {
            return typed;
        }

        return (marksDynamic && IsSymbolInDoubt(formula) ? "@" : "=") + typed;
    }

    private static bool IsOneName(string formula) =>
        s_name.Matches(formula) is [{ Index: 0 }] && !s_atName.IsMatch(formula) && !s_cell.IsMatch(formula);

    private static IEnumerable<string> Find(Regex pattern, string text) =>
        pattern.Matches(text).Cast<Match>().Select(match => match.Value);

    private bool IsReal(string formula)
    {
        if (s_realFormula.IsMatch(formula) || Find(s_sheet, formula).Any(sheetNames.Contains))
        {
            return true;
        }

        // What is left of First:Last!B4 is the first of a run of sheets.
        var withoutCells = s_cell.Replace(s_lines.Replace(formula, " "), " ");
        var names = withoutCells.Contains(": ", StringComparison.Ordinal) ? [] : Find(s_name, withoutCells);
        var hasUnknownName = names.Any(name => name is not ("TRUE" or "FALSE") && !definedNames.Contains(name));
        return !hasUnknownName && !s_farCells.IsMatch(formula);
    }
}
