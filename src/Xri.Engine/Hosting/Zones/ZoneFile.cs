namespace Xri.Engine;

/// <summary>Reads a zone's rows from a table file.</summary>
internal sealed class ZoneFile
{
    private const int MostColumnsNamed = 10;

    private readonly string _path;
    private readonly XriTableOptions _options;
    private readonly TableLayout _layout;
    private readonly Dictionary<string, int> _indexes;
    private readonly int _width;

    private ZoneFile(string path, XriTableOptions options, TableLayout layout)
    {
        _path = path;
        _options = options;
        _layout = layout;

        var names = layout.HasHeader ? layout.Header.Select(ZoneColumns.LettersOf).ToList() : [.. ZoneColumns.All];
        _indexes = ZoneColumns.All.ToDictionary(column => column, column => names.FindIndex(column.EqualsIgnoreCase));
        _indexes[nameof(XriZoneRecord.Xri)] = layout.XriColumn;
        _width = layout.HasHeader ? layout.Header.ToList().FindLastIndex(name => name.Length > 0) + 1 : names.Count;
    }

    private IEnumerable<string> MissingColumns => ZoneColumns.All.Where(column => _indexes[column] < 0);

    public static List<ZoneRow> Read(string path, XriTableOptions options)
    {
        using var table = new TableFile(path, options, Expectation.Table);
        var file = new ZoneFile(path, options, table.Layout);
        file.WarnOfUnusedColumns();
        file.RequireColumns();
        return Files.Guard(path, () => table.Rows.Select(file.ToZoneRow).ToList());
    }

    private void WarnOfUnusedColumns()
    {
        var source = DisplayText.Quote(_path);
        var unknown = new List<string>();
        foreach (var header in _layout.Header.Where((name, i) => name.Length > 0 && !_indexes.ContainsValue(i)))
        {
            if (ZoneColumns.All.Any(ZoneColumns.LettersOf(header).EqualsIgnoreCase))
            {
                _options.Warn?.Invoke($"{source} has a second column {DisplayText.Quote(header)}, which is ignored.");
            }
            else if (ZoneColumns.DescribeNearMiss(header, MissingColumns, source) is { } warning)
            {
                _options.Warn?.Invoke(warning);
            }
            else if (!ZoneColumns.IsRemark(header))
            {
                unknown.Add(DisplayText.Quote(header));
            }
        }

        if (unknown.Count > 0)
        {
            var names = string.Join(", ", unknown.Take(MostColumnsNamed));
            _options.Warn?.Invoke($"{source} has columns that mean nothing in a zone and are ignored: {names}.");
        }
    }

    private void RequireColumns()
    {
        var missing = string.Join(" or ", MissingColumns.Intersect(ZoneColumns.Required));
        if (missing.Length > 0)
        {
            throw ZoneReport.Mistake(
                $"The zone {DisplayText.Quote(_path)} has no column {missing}. A zone's header is Xri,Type,Value."
            );
        }
    }

    private ZoneRow ToZoneRow(Row row)
    {
        var record = ZoneColumns.ToRecord(column => row[_indexes[column]]);
        var problem = row.Explain(_options.Adviser);
        if (row.Cells.Skip(_width).Any(cell => cell.HasText()))
        {
            problem ??= "The row has more cells than the header. Put quotes around a value that holds the delimiter.";
        }

        return new ZoneRow(record, _path, row.Line, problem);
    }
}
