namespace Xri.Engine;

/// <summary>
/// Streams lists, tables and workbooks as items. One reader finds duplicates across all that it reads, and is not
/// thread-safe.
/// </summary>
public sealed class XriInventoryReader
{
    private const int RowsBetweenProgress = 256;

    private readonly ItemFactory _items;

    /// <exception cref="XriException">The base XRI is relative.</exception>
    public XriInventoryReader(XriInventoryOptions? options = null)
    {
        _items = new ItemFactory(options);
    }

    /// <summary>How much of the current file has been read, from 0 to 1. Any thread may ask.</summary>
    public double Progress { get; private set; }

    private XriInventoryOptions Options => _items.Options;

    /// <summary>Every row of a file, broken ones included.</summary>
    /// <exception cref="XriException">The file cannot be read, or its XRI column is unclear.</exception>
    public IEnumerable<XriInventoryItem> Read(string path)
    {
        var expectation = Options.BaseXri is null ? Expectation.AbsoluteXris : Expectation.MaybeRelativeXris;
        using var file = new TableFile(path, Options, expectation, InventoryColumns.IsExport);
        using var rows = file.Rows.GetEnumerator();
        Func<bool> moveNext = rows.MoveNext;
        var first = new List<Row>();
        while (first.Count < TableFile.SampleRows && Files.Guard(path, moveNext))
        {
            first.Add(rows.Current);
        }

        var subject = DisplayText.Quote(path);
        if (first.Count == 0)
        {
            Options.Warn?.Invoke($"{subject} has no rows.");
        }

        var table = ChooseTable(file.Layout, first, subject);
        var kind = table is ExportedTable ? " It is an exported inventory." : "";
        Options.Trace?.Invoke($"Reading {subject} {file.Description}.{kind}");

        var unstated = first.Where(row => table.StatedSyntax(row) is null).Select(table.XriCell);
        var judge = new CellJudge(Options, _items.ChooseUndecided(unstated, subject));
        Progress = file.Progress;
        try
        {
            foreach (var row in first)
            {
                yield return _items.Create(table, row, path, judge);
            }

            for (var count = 0L; Files.Guard(path, moveNext); count++)
            {
                if (count % RowsBetweenProgress == 0)
                {
                    Progress = file.Progress;
                }

                yield return _items.Create(table, rows.Current, path, judge);
            }
        }
        finally
        {
            Progress = 0;
        }
    }

    /// <summary>Whether some cells could run as formulas, and all of those have an export's apostrophe.</summary>
    private static bool IsGuarded(List<Row> rows)
    {
        var cells = rows.SelectMany(row => row.Cells).ToList();
        return cells.Exists(cell => SpreadsheetCells.Unguard(cell) != cell)
            && cells.TrueForAll(cell => SpreadsheetCells.Guard(SpreadsheetCells.Unguard(cell)) == cell);
    }

    private InventoryTable ChooseTable(TableLayout layout, List<Row> first, string subject)
    {
        var own = InventoryColumns.OwnAmong(layout.Header);
        var isEvident = InventoryColumns.IsExport(layout.Header);
        var isExport = isEvident || (InventoryColumns.CouldBeExport(own) && IsGuarded(first));
        if (!isExport || Options.Column is not null)
        {
            return new PlainTable(layout, Options);
        }

        if (!isEvident || own.Count < 3)
        {
            var cause =
                $"{subject} is read as an export with columns deleted, so {string.Join(" and ", own)} are not kept as "
                + "columns of your own.";
            var remedy = InventoryRemedies.ReadAsPlainTable.For(own.Contains("Xri") ? "Xri" : "Input");
            Options.Warn?.Invoke(Options.Adviser.Explain(cause, remedy));
        }

        return new ExportedTable(layout, Options, isGuarded: true);
    }
}
