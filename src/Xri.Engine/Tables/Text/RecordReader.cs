using Xri.Engine.Gateway;

namespace Xri.Engine.Tables.Text;

/// <summary>
/// The general path for delimited text, which loads the CSV library: stray quotes, and cells of several lines.
/// </summary>
internal sealed class RecordReader(LineFeed feed, char delimiter) : IDisposable
{
    private CsvRecordParser _parser = new(feed, delimiter);

    /// <summary>The row that starts on the feed's next line, which must exist.</summary>
    public Row Read()
    {
        if (_parser.Read() is { } cells && !_parser.HasRunawayQuote)
        {
            return new Row(feed.Accept(_parser.Consumed), cells);
        }

        // The parser has met a line past the limit, or a quote that swallowed the lines after its own.
        _parser.Dispose();
        _parser = new CsvRecordParser(feed, delimiter);
        feed.Rewind();
        var line = feed.Next()!.Value;
        if (line.IsCut)
        {
            return Row.Cut(line.Number, line.Text);
        }

        return new Row(line.Number, line.Text.Split(delimiter), RowFault.UnclosedQuote);
    }

    public void Dispose() => _parser.Dispose();
}

/// <summary>
/// Feeds lines to the CSV parser, and keeps those of the current record so that they can be fed again.
/// </summary>
internal sealed class LineFeed(IEnumerator<Line> source) : TextReader
{
    private readonly Queue<Line> _fed = new();
    private readonly Stack<Line> _returned = new();
    private string _text = "";
    private int _offset;
    private long _accepted;
    private long _pending;

    /// <summary>Whether the parser has used all that it was fed, so that the next line can go another way.</summary>
    public bool IsIdle => _fed.Count == 0;

    public Line? Next()
    {
        if (_returned.Count > 0)
        {
            return _returned.Pop();
        }

        return source.MoveNext() ? source.Current : null;
    }

    public void Return(Line line) => _returned.Push(line);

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

    /// <summary>Takes back the lines that no record took, to start over with a new parser.</summary>
    public void Rewind()
    {
        foreach (var line in _fed.Reverse())
        {
            Return(line);
        }

        _fed.Clear();
        _text = "";
        _offset = 0;
        _accepted = 0;
        _pending = 0;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        if (_offset == _text.Length && !FeedLine())
        {
            return 0;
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

    private bool FeedLine()
    {
        if (_pending > TableLimits.RowLength || Next() is not { } line)
        {
            return false;
        }

        if (line.IsCut)
        {
            Return(line);
            return false;
        }

        // With an end on the last line too, an unclosed quote there is caught like any other.
        if (line.End.Length == 0)
        {
            line = line with { End = "\n" };
        }

        _fed.Enqueue(line);
        _text = line.Text + line.End;
        _offset = 0;
        _pending += _text.Length;
        return true;
    }
}
