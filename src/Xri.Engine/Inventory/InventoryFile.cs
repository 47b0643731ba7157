using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>An open list, table or workbook, whose first rows have shown how its rows are to be judged.</summary>
internal sealed class InventoryFile : IDisposable
{
    private readonly string _path;
    private readonly XriInventoryOptions _options;
    private readonly IEnumerator<Row> _rest;
    private readonly CellJudge _judge;

    /// <exception cref="XriException">The file cannot be read, or its XRI column is unclear.</exception>
    public InventoryFile(string path, XriInventoryOptions options)
    {
        _path = path;
        _options = options;
        var expectation = options.BaseXri is null ? Expectation.AbsoluteXris : Expectation.MaybeRelativeXris;
        File = new TableFile(path, options, expectation, InventoryColumns.IsExport);
        _rest = File.Rows.GetEnumerator();
        try
        {
            FirstRows = Files.Guard(path, () => Sample.Take(_rest));
            if (FirstRows.Count == 0)
            {
                options.Warn?.Invoke($"{Subject} has no rows.");
            }

            Table = ChooseTable(File.Layout);
            var kind = Table is ExportedTable ? " It is an exported inventory." : "";
            options.Trace?.Invoke($"Reading {Subject} {File.Description}.{kind}");

            var unstated = FirstRows.Where(row => Table.StatedSyntax(row) is null).Select(Table.XriCell);
            _judge = new CellJudge(options, VersionSurvey.Choose(unstated, options, Subject));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public TableFile File { get; }

    public InventoryTable Table { get; }

    public IReadOnlyList<Row> FirstRows { get; }

    /// <summary>All the rows, the first ones included. They can be read once.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            foreach (var row in FirstRows)
            {
                yield return row;
            }

            Func<bool> moveNext = _rest.MoveNext;
            while (Files.Guard(_path, moveNext))
            {
                yield return _rest.Current;
            }
        }
    }

    private string Subject => DisplayText.Quote(_path);

    public JudgedCell Judge(Row row) => Table.Judge(row, _judge);

    public void Dispose()
    {
        _rest.Dispose();
        File.Dispose();
    }

    /// <summary>Whether some cells could run as formulas, and all of those have an export's apostrophe.</summary>
    private bool IsGuarded()
    {
        var cells = FirstRows.SelectMany(row => row.Cells).ToList();
        return cells.Exists(cell => SpreadsheetCells.Unguard(cell) != cell)
            && cells.TrueForAll(cell => SpreadsheetCells.Guard(SpreadsheetCells.Unguard(cell)) == cell);
    }

    private InventoryTable ChooseTable(TableLayout layout)
    {
        var own = InventoryColumns.OwnAmong(layout.Header);
        var isEvident = InventoryColumns.IsExport(layout.Header);
        var hasExportsHeader = isEvident || (InventoryColumns.CouldBeExport(own) && IsGuarded());
        if (!hasExportsHeader || _options.Column is not null)
        {
            return new PlainTable(layout, _options);
        }

        var columns = new ExportColumns(layout, FirstRows, isGuarded: true);
        if (!columns.HaveExportedValues)
        {
            var xriColumn = XriColumnFinder.Find(layout.Header, FirstRows, _options, Subject);
            return new PlainTable(layout with { XriColumn = xriColumn }, _options);
        }

        if (!isEvident || own.Count < 3)
        {
            var cause =
                $"{Subject} is read as an export with columns deleted, so {string.Join(" and ", own)} are not kept as "
                + "columns of your own.";
            var remedy = InventoryRemedies.ReadAsPlainTable.For(own.Contains("Xri") ? "Xri" : "Input");
            _options.Warn?.Invoke(_options.Adviser.Explain(cause, remedy));
        }

        return new ExportedTable(layout, columns, _options);
    }
}
