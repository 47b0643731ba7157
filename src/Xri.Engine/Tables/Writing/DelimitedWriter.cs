using System.Text;

namespace Xri.Engine.Tables.Writing;

/// <summary>
/// Writes CSV or TSV. Each row is spooled as its finished bytes, so saving is little more than a copy.
/// </summary>
internal sealed class DelimitedWriter(char delimiter) : TableWriter
{
    private const int BlockLength = 16 * 1024;

    // Two quotes, a guard and a delimiter.
    private const int MostAroundCell = 4;

    private readonly Encoder _encoder = TextEncodings.Utf8.GetEncoder();
    private readonly byte[] _bytes = new byte[TextEncodings.Utf8.GetMaxByteCount(BlockLength)];

    // Where in the spool the rows of each earlier, narrower width end.
    private readonly List<(long End, int Width)> _narrowRuns = [];
    private char[] _chars = new char[2 * BlockLength];
    private int _length;
    private int _width;

    public override void WriteRow(string?[] cells, RowHighlight highlight = RowHighlight.None)
    {
        CatchUpWithColumns();
        AppendRow(cells);
        if (_length >= BlockLength)
        {
            Flush(Spool);
        }
    }

    public override void Save(Stream destination, IReadOnlyList<SummaryRow> summary)
    {
        CatchUpWithColumns();
        Flush(Spool);

        // Excel takes a file for UTF-8 only if it has a byte-order mark.
        Append('\uFEFF');
        AppendRow([.. Columns]);
        Flush(destination);

        Spool.Position = 0;
        foreach (var (end, width) in _narrowRuns)
        {
            CopyPadded(destination, end, missingCells: _width - width);
        }

        Spool.CopyTo(destination);
    }

    private void CatchUpWithColumns()
    {
        if (_width != Columns.Count)
        {
            Flush(Spool);
            _narrowRuns.Add((Spool.Position, _width));
            _width = Columns.Count;
        }
    }

    private void AppendRow(string?[] cells)
    {
        for (var column = 0; column < _width; column++)
        {
            var cell = column < cells.Length ? cells[column] : null;
            AppendCell(cell ?? "", isFirst: column == 0);
        }

        Reserve(2);
        Append('\r');
        Append('\n');
    }

    private void AppendCell(string cell, bool isFirst)
    {
        var content = cell.Contains('"') ? cell.Replace("\"", "\"\"") : cell;
        Reserve(content.Length + MostAroundCell);
        if (!isFirst)
        {
            Append(delimiter);
        }

        Append('"');
        if (SpreadsheetCells.NeedsGuard(cell))
        {
            Append('\'');
        }

        content.CopyTo(0, _chars, _length, content.Length);
        _length += content.Length;
        Append('"');
    }

    private void Append(char c) => _chars[_length++] = c;

    private void Reserve(int count)
    {
        if (_length + count > _chars.Length)
        {
            Array.Resize(ref _chars, 2 * (_length + count));
        }
    }

    private void Flush(Stream stream)
    {
        for (var start = 0; start < _length; start += BlockLength)
        {
            var count = Math.Min(BlockLength, _length - start);
            var encoded = _encoder.GetBytes(_chars, start, count, _bytes, 0, flush: false);
            stream.Write(_bytes, 0, encoded);
        }

        _length = 0;
    }

    /// <summary>Every cell is quoted, so a carriage return outside quotes is the end of a row.</summary>
    private void CopyPadded(Stream destination, long end, int missingCells)
    {
        var padding = TextEncodings.Utf8.GetBytes(string.Concat(Enumerable.Repeat($"{delimiter}\"\"", missingCells)));
        var isInQuotes = false;
        while (Spool.Position < end)
        {
            var read = Spool.Read(_bytes, 0, (int)Math.Min(_bytes.Length, end - Spool.Position));
            var copied = 0;
            for (var i = 0; i < read; i++)
            {
                isInQuotes ^= _bytes[i] == '"';
                if (_bytes[i] == '\r' && !isInQuotes)
                {
                    destination.Write(_bytes, copied, i - copied);
                    destination.Write(padding, 0, padding.Length);
                    copied = i;
                }
            }

            destination.Write(_bytes, copied, read - copied);
        }
    }
}
