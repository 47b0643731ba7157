namespace Xri.Engine;

/// <summary>A list or table of the user's own making.</summary>
internal sealed class PlainTable(TableLayout layout, XriInventoryOptions options) : InventoryTable(layout)
{
    /// <summary>Whether the Syntax column is known to name only the version, which the item has as its own.</summary>
    public bool DropsSyntax { get; init; }

    public override string XriCell(Row row) =>
        row.Fault == RowFault.TooLong ? row[0] : SpreadsheetCells.Clean(row[Layout.XriColumn]);

    public override JudgedCell Judge(Row row, CellJudge judge)
    {
        var input = XriCell(row);
        if (row.Fault != RowFault.None)
        {
            return new JudgedCell(
                input,
                Verdict.Damaged(row, judge.SyntaxOf(input, StatedSyntax(row)), options.Adviser)
            );
        }

        return new JudgedCell(input, judge.Judge(input, StatedSyntax(row)));
    }

    protected override bool IsUserColumn(int column) =>
        column != Layout.XriColumn && !(DropsSyntax && column == SyntaxColumn);

    protected override string ValueOf(string cell) => SpreadsheetCells.Trim(cell);
}
