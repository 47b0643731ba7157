using Xri.Engine.Csv;

namespace Xri.Engine;

/// <summary>Turns lines into rows. A line that cannot be read becomes one faulty row, and costs no other row.</summary>
internal static class RowReader
{
    /// <summary>A null <paramref name="delimiter"/> reads a plain list, whose every line is one cell.</summary>
    public static IEnumerable<Row> Read(IEnumerable<Line> lines, char? delimiter)
    {
        foreach (var row in delimiter is { } separator ? ReadDelimited(lines, separator) : lines.Select(ReadPlain))
        {
            if (!row.IsBlank)
            {
                yield return Array.Exists(row.Cells, cell => cell.Contains(TextFile.BadByte)) ? ShowBadBytes(row) : row;
            }
        }
    }

    private static Row ShowBadBytes(Row row) =>
        row with
        {
            Cells = [.. row.Cells.Select(cell => cell.Replace(TextFile.BadByte, '\uFFFD'))],
            Fault = row.Fault == RowFault.None ? RowFault.InvalidEncoding : row.Fault,
        };

    private static Row ReadPlain(Line line) =>
        line.IsCut ? Cut(line) : new Row(line.Number, [SpreadsheetCells.Unquote(SpreadsheetCells.Trim(line.Text))]);

    private static Row Cut(Line line) => new(line.Number, [line.Text + SpreadsheetCells.CutMark], RowFault.TooLong);

    private static IEnumerable<Row> ReadDelimited(IEnumerable<Line> lines, char delimiter)
    {
        using var feed = new LineFeed(lines.GetEnumerator());
        while (true)
        {
            using (var parser = new CsvRecordParser(feed, delimiter))
            {
                while (parser.Read() is { } cells && !parser.HasRunawayQuote)
                {
                    yield return new Row(feed.Accept(parser.Consumed), cells);
                }
            }

            // The parser has met the end, a line past the limit, or a quote that swallowed the lines after its own.
            if (feed.SkipLineAndRewind() is not { } line)
            {
                yield break;
            }

            yield return line.IsCut
                ? Cut(line)
                : new Row(line.Number, line.Text.Split(delimiter), RowFault.UnclosedQuote);
        }
    }

    /// <summary>Feeds lines to the parser, and keeps those of the current record so that they can be fed again.</summary>
    private sealed class LineFeed(IEnumerator<Line> source) : TextReader
    {
        private readonly Queue<Line> _fed = new();
        private readonly Stack<Line> _returned = new();
        private string _text = "";
        private int _offset;
        private long _accepted;
        private long _pending;

        /// <summary>Lets go of the lines of a finished record, and gives the number of its first.</summary>
        public long Accept(long consumed)
        {
            var first = _fed.Peek().Number;
            while (_accepted < consumed && _fed.Count > 0)
            {
                var line = _fed.Dequeue();
                _accepted += line.Text.Length + line.End.Length;
                _pending -= line.Text.Length + line.End.Length;
            }

            return first;
        }

        /// <summary>Gives the first line that no record took, and starts over with the one after it.</summary>
        public Line? SkipLineAndRewind()
        {
            foreach (var line in _fed.Reverse())
            {
                _returned.Push(line);
            }

            _fed.Clear();
            (_text, _offset, _accepted, _pending) = ("", 0, 0, 0);
            return Next();
        }

        public override int Read(char[] buffer, int index, int count)
        {
            if (_offset == _text.Length)
            {
                if (_pending > XriLimits.RowLength || Next() is not { } line)
                {
                    return 0;
                }

                if (line.IsCut)
                {
                    _returned.Push(line);
                    return 0;
                }

                // With an end on the last line too, an unclosed quote there is caught like any other.
                line = line.End.Length == 0 ? line with { End = "\n" } : line;
                _fed.Enqueue(line);
                (_text, _offset) = (line.Text + line.End, 0);
                _pending += _text.Length;
            }

            var length = Math.Min(count, _text.Length - _offset);
            _text.CopyTo(_offset, buffer, index, length);
            _offset += length;
            return length;
        }

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }

        private Line? Next() =>
            _returned.Count > 0 ? _returned.Pop()
            : source.MoveNext() ? source.Current
            : null;
    }
}
