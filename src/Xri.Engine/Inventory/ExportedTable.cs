using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>
/// A table that <see cref="XriInventoryWriter"/> wrote, and that someone may have edited since. A row keeps its place
/// of origin, and the rest is worked out again from Input and Xri. docs/inventories.md gives the rules.
/// </summary>
internal sealed class ExportedTable(TableLayout layout, ExportColumns own, XriInventoryOptions options)
    : InventoryTable(layout)
{
    private const int MostWarnings = 10;

    private readonly Dictionary<string, string> _keptNames = [];
    private int _warnings;

    public override string XriCell(Row row) => SpreadsheetCells.Clean(Own(row, "Xri").NullIfBlank() ?? Input(row));

    public override Place OriginOf(Row row, string? path)
    {
        if (own.NumberOf(row, "Line") is not { } line)
        {
            return base.OriginOf(row, path);
        }

        return new Place(Own(row, "SourceFile").NullIfBlank(), line);
    }

    public override JudgedCell Judge(Row row, CellJudge judge)
    {
        if (row.Fault == RowFault.TooLong)
        {
            return new JudgedCell(row[0], Verdict.Damaged(row, judge.SyntaxOf(row[0], stated: null), options.Adviser));
        }

        var wasValid = Own(row, "Xri").HasText();
        var judged = wasValid ? JudgeBoth(row, judge) : JudgeInput(row, judge);
        var syntax = judged.Verdict.Syntax;

        // Damage to the file keeps a row broken for as long as it shows in a cell that is kept.
        if (ShowsDamage(row, judged.Input, row.Fault))
        {
            return judged with { Verdict = Verdict.Damaged(row, syntax, options.Adviser) };
        }

        if (!wasValid && Own(row, "ErrorKind").ToEnum<RowFault>() is { } fault && ShowsDamage(row, judged.Input, fault))
        {
            return judged with { Verdict = new Verdict(syntax, fault.ToString(), Own(row, "Error")) };
        }

        return judged;
    }

    /// <summary>The user's cells, and any value of theirs in a column that is worked out again.</summary>
    public override IReadOnlyList<KeyValuePair<string, string>> UserColumns(Row row)
    {
        var columns = base.UserColumns(row);
        if (row.Fault == RowFault.TooLong || own.FindUsersValues(row) is not { } names)
        {
            return columns;
        }

        return
        [
            .. columns,
            .. names.Select(name => new KeyValuePair<string, string>(KeptNameOf(name), Own(row, name))),
        ];
    }

    protected override bool IsUserColumn(int column) => !own.Has(column);

    protected override string ValueOf(string cell) => own.Unguard(cell);

    private string KeptNameOf(string name)
    {
        if (!_keptNames.TryGetValue(name, out var kept))
        {
            kept = UserNames.Add(name);
            _keptNames.Add(name, kept);
        }

        return kept;
    }

    private string Own(Row row, string name) => own.ValueOf(row, name);

    private string Input(Row row) => Own(row, own.IsAppended(row) ? "Line" : "Input");

    /// <summary>A row without an Xri was broken. Unless it still fails in the same way, Input was edited.</summary>
    private JudgedCell JudgeInput(Row row, CellJudge judge)
    {
        var input = Input(row);
        var verdict = judge.Judge(SpreadsheetCells.Clean(input), StatedSyntax(row));
        var recorded = Own(row, "Error");
        if (verdict.Error is not null && recorded.StartsWith(verdict.Error, StringComparison.Ordinal))
        {
            return new JudgedCell(input, verdict with { Error = recorded, Remedy = null });
        }

        return JudgeEdit(row, input, options.Form, judge);
    }

    /// <summary>If Input does not lead to Xri, one of them was edited: the one that Uri does not confirm.</summary>
    private JudgedCell JudgeBoth(Row row, CellJudge judge)
    {
        var input = Input(row);
        var xri = Own(row, "Xri");
        var ofXri = judge.Judge(SpreadsheetCells.Clean(xri), StatedSyntax(row), XriForm.Xri);
        var cell = SpreadsheetCells.Clean(input);
        if (ofXri.Xri is not null && Derivations.LeadsTo(cell, ofXri.Xri, options.Form, out var isRepaired))
        {
            return new JudgedCell(input, ofXri with { IsRepaired = isRepaired });
        }

        if (!input.HasText() || input == xri)
        {
            return JudgeEdit(row, xri, XriForm.Xri, judge);
        }

        var editedInput = JudgeEdit(row, input, options.Form, judge);
        if (IsAsExported(row, ofXri))
        {
            return editedInput;
        }

        var hasWitness = own.Has("Uri") || own.Has("Canonical");
        if (!hasWitness || (editedInput.Verdict.Xri is not null && !IsAsExported(row, editedInput.Verdict)))
        {
            WarnOfDisagreement(row, input, xri);
        }

        return JudgeEdit(row, xri, XriForm.Xri, judge);
    }

    /// <summary>Syntax was written for the old text, so it counts only if the new could be either version.</summary>
    private JudgedCell JudgeEdit(Row row, string edited, XriForm form, CellJudge judge)
    {
        var cell = SpreadsheetCells.Clean(edited);
        var syntax = XriReference.DetectSyntax(cell) ?? StatedSyntax(row);
        return new JudgedCell(edited, judge.Judge(cell, syntax, form));
    }

    private bool IsAsExported(Row row, Verdict verdict)
    {
        if (verdict.Xri is not { } xri)
        {
            return false;
        }

        return own.Has("Uri") ? xri.ToUri() == Own(row, "Uri") : xri.Canonical == Own(row, "Canonical");
    }

    private bool ShowsDamage(Row row, string input, RowFault fault)
    {
        var trace = fault switch
        {
            RowFault.TooLong => SpreadsheetCells.CutMark,
            RowFault.UnclosedQuote => "\"",
            RowFault.InvalidEncoding => "\uFFFD",
            _ => null,
        };
        if (trace is null)
        {
            return false;
        }

        var kept = UserColumns(row).Select(column => column.Value).Append(input);
        return kept.Any(cell => cell.Contains(trace, StringComparison.Ordinal));
    }

    private void WarnOfDisagreement(Row row, string input, string xri)
    {
        _warnings++;
        if (_warnings > MostWarnings)
        {
            return;
        }

        var more = _warnings == MostWarnings ? " Later rows like it are not listed." : "";
        options.Warn?.Invoke(
            $"In row {row.Line}, Input is {DisplayText.Quote(input)} but Xri is {DisplayText.Quote(xri)}, and nothing "
                + $"shows which of them is meant. Xri is used; clear it to use Input.{more}"
        );
    }
}
