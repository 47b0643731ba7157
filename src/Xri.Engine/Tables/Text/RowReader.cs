namespace Xri.Engine;

/// <summary>Turns lines into rows. A line that cannot be read becomes one faulty row, and costs no other row.</summary>
internal static class RowReader
{
    /// <summary>A null <paramref name="delimiter"/> reads a plain list, whose every line is one cell.</summary>
    public static IEnumerable<Row> Read(IEnumerable<Line> lines, char? delimiter)
    {
        var rows = delimiter is { } separator ? ReadDelimited(lines, separator) : lines.Select(ReadPlain);
        foreach (var row in rows)
        {
            if (!row.IsBlank)
            {
                yield return Array.Exists(row.Cells, HasBadBytes) ? ShowBadBytes(row) : row;
            }
        }
    }

    private static bool HasBadBytes(string cell) => cell.Contains(TextFile.BadByte);

    private static Row ShowBadBytes(Row row) =>
        row with
        {
            Cells = Array.ConvertAll(row.Cells, cell => cell.Replace(TextFile.BadByte, '\uFFFD')),
            Fault = row.Fault == RowFault.None ? RowFault.InvalidEncoding : row.Fault,
        };

    private static Row ReadPlain(Line line)
    {
        if (line.IsCut)
        {
            return Row.Cut(line.Number, line.Text);
        }

        return new Row(line.Number, [SpreadsheetCells.Unquote(SpreadsheetCells.Trim(line.Text))]);
    }

    private static IEnumerable<Row> ReadDelimited(IEnumerable<Line> lines, char delimiter)
    {
        var simple = new SimpleLines(delimiter);
        using var feed = new LineFeed(lines.GetEnumerator());
        RecordReader? records = null;
        try
        {
            while (feed.Next() is { } line)
            {
                if (!line.IsCut && simple.Split(line.Text) is { } cells)
                {
                    yield return new Row(line.Number, cells);
                    continue;
                }

                feed.Return(line);
                records ??= new RecordReader(feed, delimiter);
                do
                {
                    yield return records.Read();
                } while (!feed.IsIdle);
            }
        }
        finally
        {
            records?.Dispose();
        }
    }
}
