using Xri.Engine.Tables;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Reads a zone's rows from a table file.</summary>
internal sealed class ZoneFile
{
    private const int MostColumnsNamed = 10;

    private readonly string _path;
    private readonly XriTableOptions _options;
    private readonly IgnoredColumns _ignored;
    private readonly TableLayout _layout;
    private readonly Dictionary<string, int> _indexes;
    private readonly int _width;

    private ZoneFile(string path, XriTableOptions options, IgnoredColumns ignored, TableLayout layout)
    {
        _path = path;
        _options = options;
        _ignored = ignored;
        _layout = layout;

        var headers = layout.HasHeader ? layout.Header : ZoneColumns.All;
        var names = headers.Select(header => ignored.Contains(header) ? "" : ZoneColumns.LettersOf(header)).ToList();
        _indexes = ZoneColumns.All.ToDictionary(column => column, column => names.FindIndex(column.EqualsIgnoreCase));
        _indexes[nameof(XriZoneRecord.Xri)] = layout.XriColumn;
        _width = headers.ToList().FindLastIndex(header => header.Length > 0) + 1;
    }

    private IEnumerable<string> MissingColumns =>
        ZoneColumns.All.Where(column => _indexes[column] < 0 && !_ignored.Contains(column));

    public static (IReadOnlyList<string> Header, List<ZoneRow> Rows) Read(
        string path,
        XriTableOptions options,
        IgnoredColumns ignored
    )
    {
        using var table = new TableFile(path, options, Expectation.Table);
        var file = new ZoneFile(path, options, ignored, table.Layout);
        file.WarnOfUnusedColumns();
        file.RequireColumns();
        return (table.Layout.Header, Files.Guard(path, () => table.Rows.Select(file.ToZoneRow).ToList()));
    }

    private void WarnOfUnusedColumns()
    {
        var source = DisplayText.Quote(_path);
        var unknown = new List<string>();
        var unused = _layout.Header.Where((name, i) => name.Length > 0 && !_indexes.ContainsValue(i));
        foreach (var header in unused.Where(name => !_ignored.Contains(name)))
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
