namespace Xri.Engine.Tables.Text;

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

/// <summary>
/// The fast path for delimited text: lines whose cells have no quotes, or are wholly and properly quoted.
/// </summary>
internal sealed class SimpleLines(char delimiter)
{
    private readonly List<string> _cells = [];

    /// <summary>The cells as the CSV parser would give them, or null if the line needs that parser.</summary>
    public string[]? Split(string line)
    {
        _cells.Clear();
        var start = 0;
        while (start <= line.Length)
        {
            var isQuoted = start < line.Length && line[start] == '"';
            var end = isQuoted ? AddQuoted(line, start) : AddBare(line, start);
            if (end < 0)
            {
                return null;
            }

            start = end + 1;
        }

        return [.. _cells];
    }

    private int AddBare(string line, int start)
    {
        var end = start;
        while (end < line.Length && line[end] != delimiter)
        {
            if (line[end] == '"')
            {
                return -1;
            }

            end++;
        }

        _cells.Add(line[start..end].Trim(' '));
        return end;
    }

    private int AddQuoted(string line, int start)
    {
        var hasDoubledQuotes = false;
        var close = line.IndexOf('"', start + 1);
        while (close >= 0 && close + 1 < line.Length && line[close + 1] == '"')
        {
            hasDoubledQuotes = true;
            close = line.IndexOf('"', close + 2);
        }

        var end = close + 1;
        if (close < 0 || (end < line.Length && line[end] != delimiter))
        {
            return -1;
        }

        var content = line[(start + 1)..close];
        _cells.Add(hasDoubledQuotes ? content.Replace("\"\"", "\"") : content);
        return end;
    }
}
