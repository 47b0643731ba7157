namespace Xri.Engine.Tables.Text;

/// <summary>Makes a copy of a list or a delimited file with some of its cells replaced.</summary>
internal sealed class CellEditor : IDisposable
{
    private readonly TextFile _text;
    private readonly LineReader _reader;
    private readonly IEnumerator<Line> _lines;
    private readonly TextEditor _editor;
    private readonly char? _delimiter;
    private readonly bool _isNamedAsTable;

    /// <param name="request">The file, and the options with which its rows were read.</param>
    /// <param name="delimiter">What divides its cells, or null for a list.</param>
    public CellEditor(TableRequest request, char? delimiter)
    {
        var quiet = request with { Options = request.Options with { Warn = null } };
        _text = TextFile.Open(OpenedFile.Open(request.Path), quiet);
        _reader = new LineReader(_text.Reader);
        _lines = _reader.ReadAll().GetEnumerator();
        _editor = new TextEditor(_text);
        _delimiter = delimiter;
        _isNamedAsTable = request.IsNamedAsTable;
    }

    /// <summary>Replaces cells that are not blank. Rows must ascend, and so must the columns in each.</summary>
    /// <returns>False if a cell is quoted so oddly that it cannot be found again. The row then stays.</returns>
    /// <exception cref="XriException">The file's encoding cannot hold a new cell.</exception>
    public bool TrySet(Row row, List<(int Column, string Text)> cells)
    {
        var record = ReadRecord(row, out var offset);
        var edits = new List<(int Start, string Old, string New)>(cells.Count);
        foreach (var (column, text) in cells)
        {
            if (Locate(record, row, column) is not var (start, old))
            {
                return false;
            }

            var isQuoted = IsQuoteAt(record, start - 1, step: -1) && IsQuoteAt(record, start + old.Length, step: 1);
            edits.Add((start, old, isQuoted ? DoubleQuotes(text) : QuoteIfNeeded(text, old)));
        }

        edits.ForEach(edit => _editor.Replace(offset + edit.Start, edit.Old, edit.New));
        return true;
    }

    /// <inheritdoc cref="TextEditor.Save"/>
    public void Save(Stream destination) => _editor.Save(destination);

    public void Dispose()
    {
        _lines.Dispose();
        _editor.Dispose();
        _text.Dispose();
    }

    private static string DoubleQuotes(string cell) => cell.Replace("\"", "\"\"");

    private string ReadRecord(Row row, out long offset)
    {
        var line = ReadLine(row.Line);
        offset = _reader.LineOffset;
        var record = line.Text;
        for (var last = row.LastLine; line.Number < last; record += line.Text)
        {
            record += line.End;
            line = ReadLine(line.Number + 1);
        }

        return record;
    }

    private Line ReadLine(long number)
    {
        while (_lines.MoveNext())
        {
            if (_lines.Current.Number == number)
            {
                return _lines.Current;
            }
        }

        throw new IOException("It has become shorter while it was read.");
    }

    /// <summary>
    /// Where a cell stands in its record, and how it is spelled. Reading takes away only quotes, padding and
    /// delimiters, so counting the other characters finds it whichever parser read it.
    /// </summary>
    private (int Start, string Spelling)? Locate(string record, Row row, int column)
    {
        var from = 0;
        for (var before = 0; before < column; before++)
        {
            foreach (var c in row[before])
            {
                from = IsContent(c) ? NextContent(record, from) + 1 : from;
            }
        }

        var cell = row[column];
        return Find(DoubleQuotes(cell)) ?? Find(cell);

        (int, string)? Find(string spelling)
        {
            var start = from > record.Length ? -1 : record.IndexOf(spelling, from, StringComparison.Ordinal);
            return start >= 0 && start <= NextContent(record, from) ? (start, spelling) : null;
        }
    }

    private int NextContent(string record, int index)
    {
        while (index < record.Length && !IsContent(record[index]))
        {
            index++;
        }

        return index;
    }

    private bool IsContent(char c) =>
        c != '"'
        && c != _delimiter
        && !char.IsWhiteSpace(c)
        && !DrawnTable.IsBar(c)
        && c is not ('\uFEFF' or '\0' or '\u001A');

    private bool IsQuoteAt(string record, int index, int step)
    {
        while ((uint)index < (uint)record.Length && record[index] == ' ' && _delimiter != ' ')
        {
            index += step;
        }

        return (uint)index < (uint)record.Length && record[index] == '"';
    }

    // A .csv file of one column shows no delimiter, but other programs would split it at a comma.
    private string QuoteIfNeeded(string cell, string old)
    {
        var divider = _delimiter ?? (_isNamedAsTable ? ',' : null);
        return divider is { } by && cell.Contains(by) && !old.Contains(by) ? $"\"{DoubleQuotes(cell)}\"" : cell;
    }
}
