using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Tells an XRI that a spreadsheet took for a formula from a formula that was meant as one.</summary>
/// <param name="definedNames">The names that the workbook's real formulas can use.</param>
internal sealed class FormulaXris(HashSet<string> definedNames)
{
    private const int LongestFormula = 8192;

    // Text in quotes, a function's call, a table's column, or a cell that was deleted.
    private static readonly Regex s_realFormula = new(@"[""'\[]|\w\(|#REF!");
    private static readonly Regex s_cell = new(@"((?<![\w.])[\w.]+!)?\$?\b[A-Z]{1,3}\$?[0-9]+\b(?![.\w])");
    private static readonly Regex s_name = new(@"(?<![\w.])[\p{L}_][\w.]*");

    // =bob1 is a cell's address too, but of a column far beyond any real table.
    private static readonly Regex s_farCells = new(@"^([-+*/]?([B-Z][A-Z]|[A-Z]{3})[0-9]+)+$");

    // Excel stores @name as a call, and LibreOffice stores each ! of an i-number as a space.
    private static readonly Regex s_atName = new(@"^_xlfn\.SINGLE\(([\w.]+)\)");
    private static readonly Regex s_iNumber = new(@"^( [0-9A-Fa-f.]+)+$");

    /// <summary>
    /// The text that was typed, or null. Ask only about a formula that gave an error, zero or nothing.
    /// </summary>
    public string? Recover(string formula)
    {
        if (formula.Length > LongestFormula)
        {
            return null;
        }

        if (s_iNumber.IsMatch(formula))
        {
            return "=" + formula.Replace(' ', '!');
        }

        var typed = s_atName.Replace(formula, "@$1");
        if (s_realFormula.IsMatch(typed) || !(HasUnknownName(typed) || s_farCells.IsMatch(typed)))
        {
            return null;
        }

        // A spreadsheet puts its own = before what was typed with + or @.
        return typed[0] is '+' or '@' ? typed : "=" + typed;
    }

    private bool HasUnknownName(string formula)
    {
        var names = s_name.Matches(s_cell.Replace(formula, " ")).Cast<Match>().Select(match => match.Value);
        return names.Any(name => name is not ("TRUE" or "FALSE") && !definedNames.Contains(name));
    }
}
