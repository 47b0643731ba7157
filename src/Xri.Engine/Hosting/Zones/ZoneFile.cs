namespace Xri.Engine;

/// <summary>Reads a zone's records from a table file.</summary>
internal static class ZoneFile
{
    private const int RequiredColumns = 3;

    public static List<XriZoneRecord> Read(string path, XriTableOptions options, bool namesFile = false)
    {
        using var file = new TableFile(path, options, Expectation.Table);
        var layout = file.Layout with
        {
            Header = [.. file.Layout.Header.Select(name => string.Concat(name.Where(char.IsLetter)))],
        };
        var indexes = XriZoneRecord
            .Columns.Select(
                (name, i) =>
                    (
                        name,
                        Index: i == 0 ? layout.XriColumn
                        : layout.HasHeader ? layout.IndexOf(name)
                        : i
                    )
            )
            .ToList();
        if (
            indexes.Take(RequiredColumns).Where(column => column.Index < 0).Select(column => column.name).ToList() is
            { Count: > 0 } missing
        )
        {
            throw new XriException(
                XriErrorCode.InvalidZone,
                $"The zone {DisplayText.Quote(path)} has no column {string.Join(" or ", missing)}. A zone's header is Xri,Type,Value."
            );
        }

        var indexOf = indexes.ToDictionary(column => column.name, column => column.Index);
        var width = layout.HasHeader
            ? file.Layout.Header.ToList().FindLastIndex(name => name.Length > 0) + 1
            : indexes.Count;
        return Files.Guard(path, () =>
            file
                .Rows.Select(row =>
                    XriZoneRecord.From(name => row[indexOf[name]]) with
                    {
                        Place = namesFile ? $"Line {row.Line} of {DisplayText.Quote(path)}" : $"Line {row.Line}",
                        Problem = row.Problem
                            ?? (
                                row.Cells.Skip(width).Any(cell => cell.HasText())
                                    ? "The row has more cells than the header. Put quotes around a value that holds the delimiter."
                                    : null
                            ),
                    }
                )
                .ToList()
        );
    }
}
