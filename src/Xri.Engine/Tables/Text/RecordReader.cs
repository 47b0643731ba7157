using Xri.Engine.Gateway;

namespace Xri.Engine;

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
