namespace Xri.Engine;

/// <summary>A list, CSV or TSV file, streamed row by row. Inventories and zones are both read through it.</summary>
internal sealed class TableFile : IDisposable
{
    public const int SampleRows = 1000;

    private readonly IEnumerable<Line> _lines;

    public TableFile(string path, XriTableOptions options, Expectation expectation)
    {
        Text = Files.Guard(path, () => new TextFile(path, options.Encoding, options.Warn));
        try
        {
            var rest = new LineReader(Text.Reader).ReadAll();
            var first = Files.Guard(path, () => TakeSample(rest));
            Layout = new LayoutDetector(path, options, expectation).Detect(first);

            // The reader keeps its place, so this carries on after the sample.
            _lines = first.Concat(rest);
        }
        catch
        {
            Text.Dispose();
            throw;
        }
    }

    public TextFile Text { get; }

    public TableLayout Layout { get; }

    /// <summary>The rows below the header. They can be read once.</summary>
    public IEnumerable<Row> Rows =>
        RowReader.Read(_lines, Layout.Delimiter).SkipWhile(row => row.Line <= Layout.LastSkippedLine);

    public void Dispose() => Text.Dispose();

    private static List<Line> TakeSample(IEnumerable<Line> lines)
    {
        var sample = new List<Line>();
        long rows = 0,
            size = 0;
        foreach (var line in lines)
        {
            sample.Add(line);
            rows += line.Text.HasText() ? 1 : 0;
            size += line.Text.Length + 1;
            if (rows > SampleRows || size > XriLimits.RowLength)
            {
                break;
            }
        }

        return sample;
    }
}
