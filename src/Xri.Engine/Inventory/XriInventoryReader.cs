namespace Xri.Engine;

/// <summary>Streams inventories as items. One reader finds duplicates across all that it reads, and is not thread-safe.</summary>
public sealed class XriInventoryReader
{
    private readonly XriInventoryOptions _options;
    private readonly Dictionary<string, Place> _firstByKey = [];
    private TableFile? _file;
    private long _records;

    /// <exception cref="XriException">The base XRI is relative.</exception>
    public XriInventoryReader(XriInventoryOptions? options = null)
    {
        _options = options ?? new XriInventoryOptions();
        _options.BaseXri?.RequireAbsolute("the base");
    }

    /// <summary>How much of the current file has been read, from 0 to 1.</summary>
    public double Progress => _file?.Text.Progress ?? 0;

    /// <summary>Every row of a file, broken ones included. A file that cannot be read at all fails before its first item.</summary>
    /// <exception cref="XriException">The file is missing or not text, or its XRI column is unclear.</exception>
    public IEnumerable<XriInventoryItem> Read(string path)
    {
        using var file = new TableFile(
            path,
            _options,
            _options.BaseXri is null ? Expectation.AbsoluteXris : Expectation.MaybeRelativeXris
        );
        using var rows = file.Rows.GetEnumerator();
        var (layout, first) = (file.Layout, new List<Row>());
        while (first.Count < TableFile.SampleRows && rows.MoveNext())
        {
            first.Add(rows.Current);
        }

        if (first.Count == 0)
        {
            _options.Warn?.Invoke($"{DisplayText.Quote(path)} has no rows.");
        }

        var undecided =
            _options.BaseXri?.Syntax == XriSyntax.V2
                ? XriSyntax.V2
                : CellJudge.Prevailing([.. first.Select(row => SpreadsheetCells.Clean(row[layout.XriColumn]))]);
        var table = new InventoryTable(
            layout,
            new CellJudge(_options, undecided),
            isExport: _options.Column is null && InventoryColumns.IsExport(layout.Header)
        );
        _options.Trace?.Invoke(
            $"Reading {DisplayText.Quote(path)} as {file.Text.Encoding.WebName}, {table}"
                + (
                    _options.Syntax == XriSyntax.Auto
                        ? $" XRIs that could be either version are read as {undecided}."
                        : ""
                )
        );
        _file = file;
        try
        {
            foreach (var row in first)
            {
                yield return ToItem(table, row, path);
            }

            while (rows.MoveNext())
            {
                yield return ToItem(table, rows.Current, path);
            }
        }
        finally
        {
            _file = null;
        }
    }

    /// <summary>An item from named values: a row of an export, or anything with an <c>Xri</c> and perhaps a <c>Syntax</c>.</summary>
    internal XriInventoryItem ReadRecord(IReadOnlyList<KeyValuePair<string, string>> record)
    {
        var layout = new TableLayout(
            Delimiter: null,
            [.. record.Select(field => field.Key)],
            XriColumn: 0,
            LastSkippedLine: 0
        );
        var table = new InventoryTable(
            layout with
            {
                XriColumn = layout.IndexOf("Xri"),
            },
            new CellJudge(_options, XriSyntax.V1),
            InventoryColumns.IsExport(layout.Header)
        );
        return ToItem(
            table,
            new Row(
                ++_records,
                [.. record.Select(field => table.IsExport ? SpreadsheetCells.Guard(field.Value) : field.Value)]
            ),
            path: null
        );
    }

    private XriInventoryItem ToItem(InventoryTable table, Row row, string? path)
    {
        var (place, input, verdict) = table.Read(row, path);
        var isFirst = verdict.Xri is null || _firstByKey.TryAdd(verdict.Xri.Key, place);
        return new XriInventoryItem(
            place,
            input,
            verdict,
            isFirst ? null : _firstByKey[verdict.Xri!.Key],
            table.OtherColumns(row)
        );
    }
}
