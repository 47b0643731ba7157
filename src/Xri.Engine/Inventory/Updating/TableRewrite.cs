using Xri.Engine.Inventory.Finding;
using Xri.Engine.Syntax;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Text;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Engine.Inventory.Updating;

/// <summary>Rewrites the XRI column of a list, a table or a sheet, and the cells that say how to read it.</summary>
internal sealed class TableRewrite(XriFileUpdater updater, string path, InventoryFile file) : FileRewrite(updater, path)
{
    private static readonly (string Name, Func<XriReference, string> Read)[] s_exported =
    [
        ("Input", xri => xri.Xri),
        ("Xri", xri => xri.Xri),
        ("Canonical", xri => xri.Canonical),
        ("Key", xri => xri.Key),
        ("Uri", xri => xri.ToUri()),
    ];

    private readonly TableRequest _request = new(path, updater.Options);
    private readonly CellJudge _otherCells = new(updater.Options with { Repair = false }, XriSyntax.V1);
    private readonly HashSet<int> _ownColumns =
        file.Table is ExportedTable
            ? [.. InventoryColumns.Own.Select(column => file.Table.Layout.IndexOf(column.Name))]
            : [file.Table.Layout.XriColumn];

    private readonly SortedSet<int> _otherColumns = [];
    private readonly LineList _unstated = new();
    private XriSyntax? _restated;
    private CellEditor? _textEditor;
    private SheetEditor? _sheetEditor;

    protected override string LineNoun => Layout.LineNoun;

    protected override double Progress => file.File.Progress;

    private TableLayout Layout => file.Table.Layout;

    private bool IsExport => file.Table is ExportedTable;

    public override void Save(Stream destination)
    {
        if (Changes.Count == 0)
        {
            base.Save(destination);
            return;
        }

        _sheetEditor?.Save(destination);
        _textEditor?.Save(destination);
    }

    public override void Dispose()
    {
        _textEditor?.Dispose();
        _sheetEditor?.Dispose();
        file.Dispose();
        base.Dispose();
    }

    protected override void RewriteAll(CancellationToken cancellationToken)
    {
        foreach (var row in file.Rows)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Rewrite(row);
            NoteOtherColumns(row);
        }

        Report();
    }

    private static bool IsMeantAsNoXri(string cell) =>
        cell.Length == 0 || cell.HasPrefix("# ") || (HttpUrls.IsHttp(cell) && SyntaxDetector.FindXriInUrl(cell) < 0);

    private void Report()
    {
        if (_otherColumns.Count > 0)
        {
            var others = string.Join(", ", _otherColumns.Select(column => DisplayText.Quote(Layout.NameOf(column))));
            var own = DisplayText.Quote(Layout.NameOf(Layout.XriColumn));
            var caution = _restated is { } old
                ? $" Syntax has changed, so name the version {old} when you update them."
                : "";
            _request.Warn(
                $"In {Subject}, only the column {own} is updated. XRIs in {others} stay.{caution}",
                TableRemedies.ChooseColumn
            );
        }

        if (_unstated.Count > 0)
        {
            _request.Warn(
                $"In {Subject}, the version has changed on {_unstated.Describe(LineNoun)}, where Syntax is empty. "
                    + "If the file is a zone, fill that in."
            );
        }
    }

    private void Rewrite(Row row)
    {
        var (input, verdict) = file.Judge(row);
        if (verdict.Xri is null && row.Fault == RowFault.None && IsMeantAsNoXri(input))
        {
            return;
        }

        // An export's Input may be a URI, or relative to a base that is no longer known.
        var old = IsExport && !(Options.Repair && verdict.IsRepaired) ? verdict.Xri?.Xri ?? input : input;
        if (Rewrite(row.Line, old, verdict) is not { } xri)
        {
            return;
        }

        if (DelimiterInDoubt(old, xri.Xri) is { } delimiter)
        {
            var cause = $"It could be columns divided by {DelimiterDetector.Describe(delimiter)}.";
            var remedy = TableRemedies.SettleDelimiter.For(delimiter == '\t' ? "Tab" : $"{delimiter}");
            Fail(row.Line, old, new XriException(XriErrorCode.AmbiguousColumn, cause) { Remedy = remedy });
            return;
        }

        var cells = IsExport
            ? ExportedCells(row, xri)
            : [(Layout.XriColumn, NewCell(row[Layout.XriColumn], old, xri.Xri))];
        if (xri.Syntax != verdict.Syntax)
        {
            Restate(row, xri.Syntax, cells);
        }

        cells.Sort();
        if (TrySet(row, old, cells))
        {
            Changes.Add(row.Line, old, xri.Xri);
        }
    }

    /// <summary>Keeps a row's Syntax in step with an XRI that has changed its version.</summary>
    private void Restate(Row row, XriSyntax syntax, List<(int Column, string Text)> cells)
    {
        var column = Layout.IndexOf("Syntax");
        if (file.Table.StatedSyntax(row) is { } stated)
        {
            _restated = stated;
            cells.Add((column, syntax.ToString()));
        }
        else if (column >= 0 && SpreadsheetCells.IsBlank(row[column]))
        {
            _unstated.Add(row.Line);
        }
    }

    /// <summary>The delimiter in a line that may be columns, if the text after it would change.</summary>
    private char? DelimiterInDoubt(string old, string xri)
    {
        var isGuess = Layout is { IsWorkbook: false, Delimiter: null, HasHeader: false } && Options.Delimiter is null;
        var index = isGuess ? RowAudit.FindDelimiter(old) : -1;
        return index < 0 || xri.EndsWith(old[index..], StringComparison.Ordinal) ? null : old[index];
    }

    /// <summary>The cell with another XRI in it. Its padding and its guard stay.</summary>
    private string NewCell(string cell, string old, string xri)
    {
        var start = cell.IndexOf(old, StringComparison.Ordinal);
        var rewritten = start < 0 ? xri : cell[..start] + xri + cell[(start + old.Length)..];
        var opensInSpreadsheet = !Layout.IsWorkbook && (Layout.Delimiter is not null || _request.IsNamedAsTable);
        return opensInSpreadsheet && !SpreadsheetCells.NeedsGuard(cell) ? SpreadsheetCells.Guard(rewritten) : rewritten;
    }

    /// <summary>An export has the XRI in several forms, which must go on agreeing.</summary>
    private List<(int Column, string Text)> ExportedCells(Row row, XriReference xri) =>
        [
            .. from form in s_exported
            let column = Layout.IndexOf(form.Name)
            where !SpreadsheetCells.IsBlank(row[column])
            select (column, Layout.IsWorkbook ? form.Read(xri) : SpreadsheetCells.Guard(form.Read(xri))),
        ];

    private bool TrySet(Row row, string old, List<(int Column, string Text)> cells)
    {
        if (!Layout.IsWorkbook)
        {
            _textEditor ??= new CellEditor(_request, Layout.Delimiter);
            return (cells.Count > 0 && _textEditor.TrySet(row, cells))
                || Refuse("Its cell cannot be told from the rest of the line.");
        }

        _sheetEditor ??= file.File.EditCells();
        if (row.IsCalculated)
        {
            return Refuse("It is the result of a formula. Change the cells that it is made from.");
        }

        if (cells.Count == 0 || cells.Exists(cell => cell.Text.Length > TableLimits.CellLength))
        {
            return Refuse("The new XRI does not fit in its cell.");
        }

        cells.ForEach(cell => _sheetEditor.Set(row.Line, cell.Column, cell.Text));
        return true;

        bool Refuse(string cause)
        {
            Fail(row.Line, old, cause);
            return false;
        }
    }

    /// <summary>Notes where the user would miss a change, since only one column is updated.</summary>
    private void NoteOtherColumns(Row row)
    {
        for (var column = 0; column < row.Cells.Length; column++)
        {
            if (!_ownColumns.Contains(column) && !_otherColumns.Contains(column) && HasXriToChange(row[column]))
            {
                _otherColumns.Add(column);
            }
        }
    }

    private bool HasXriToChange(string cell) =>
        cell.Contains("xri:", StringComparison.OrdinalIgnoreCase)
            ? new XriScanner().Scan(cell).Exists(found => WouldChange(found.Text))
            : SpreadsheetCells.Clean(cell) is ['=' or '@', _, ..] bare && WouldChange(bare);

    private bool WouldChange(string text) =>
        _otherCells.Judge(text, stated: null).Xri is { } xri && Updater.WouldChange(xri);
}
