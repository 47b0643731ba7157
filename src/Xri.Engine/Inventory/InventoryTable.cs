using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>What the rows under one header mean: which cell is the XRI, and which are the user's own.</summary>
internal abstract class InventoryTable(TableLayout layout)
{
    private readonly List<string?> _names = [];

    public TableLayout Layout { get; } = layout;

    protected UserColumnNames UserNames { get; } = new();

    protected int SyntaxColumn { get; } = layout.IndexOf("Syntax");

    /// <summary>The text in which to look for the row's version.</summary>
    public abstract string XriCell(Row row);

    public abstract JudgedCell Judge(Row row, CellJudge judge);

    /// <summary>Where the row came from.</summary>
    public virtual Place OriginOf(Row row, string? path) => new(path, row.Line);

    public XriSyntax? StatedSyntax(Row row) => SyntaxColumn < 0 ? null : row[SyntaxColumn].ToEnum<XriSyntax>();

    /// <summary>The user's own cells. Those beside the table are kept too, unless they are blank.</summary>
    public virtual IReadOnlyList<KeyValuePair<string, string>> UserColumns(Row row)
    {
        var named = Layout.Header.Count;
        var width = Math.Max(named, row.Cells.Length);
        if (width == 1 && !IsUserColumn(0))
        {
            return [];
        }

        var columns = new List<KeyValuePair<string, string>>(width);
        for (var i = 0; i < width; i++)
        {
            if (NameOf(i) is not { } name)
            {
                continue;
            }

            var value = row.Fault == RowFault.TooLong ? "" : ValueOf(row[i]);
            var isInTable = i >= Layout.Margin && i < named;
            if (isInTable || value.Length > 0)
            {
                columns.Add(new(name, value));
            }
        }

        return columns;
    }

    protected abstract bool IsUserColumn(int column);

    protected abstract string ValueOf(string cell);

    private string? NameOf(int column)
    {
        for (var next = _names.Count; next <= column; next++)
        {
            _names.Add(IsUserColumn(next) ? UserNames.Add(ValueOf(Layout.NameOf(next))) : null);
        }

        return _names[column];
    }
}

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

        var verdict = judge.Judge(input, StatedSyntax(row));
        if (row.IsMerged && input.Length == 0)
        {
            const string Cause = "Its cell is merged with others, of which only the first holds the value.";
            verdict = verdict with { Error = $"{verdict.Error} {Cause} Unmerge them, and fill each." };
        }

        return new JudgedCell(input, verdict);
    }

    protected override bool IsUserColumn(int column) =>
        column != Layout.XriColumn && !(DropsSyntax && column == SyntaxColumn);

    protected override string ValueOf(string cell) => SpreadsheetCells.Trim(cell);
}
