namespace Xri.Engine;

/// <summary>A plain list or a delimited file, as a source of rows.</summary>
internal sealed class TextTable : ITableSource
{
    private readonly TextFile _text;
    private readonly DrawnTable? _drawing;
    private readonly RowAudit _audit;
    private readonly IEnumerable<Line> _lines;

    public TextTable(OpenedFile file, TableRequest request)
    {
        _text = TextFile.Open(file, request);
        var rest = new LineReader(_text.Reader).ReadAll();
        var first = TakeSample(rest);
        var declared = Declarations.Take(first);
        var given = request.Options.Delimiter ?? declared;
        if (given is null)
        {
            ForeignText.Refuse(first, request);
        }

        _drawing = given is null or '|' ? DrawnTable.Recognise(first, request) : null;
        if (_drawing is not null)
        {
            first = first.ConvertAll(_drawing.Erase);
            rest = rest.Select(_drawing.Erase);
            given ??= _drawing.HasBars ? '|' : null;
        }

        var sample = Split(first, given, request);
        Layout = new LayoutDetector(request, sample, isWorkbook: false).Detect();
        _audit = new RowAudit(request, Layout, sample);

        // The reader keeps its place, so this carries on after the sample.
        _lines = first.Concat(rest);
        if (given is null && Layout.Delimiter is null)
        {
            _lines = _lines.Select(_audit.Check);
        }
    }

    public TableLayout Layout { get; }

    public string Format
    {
        get
        {
            var shape = Layout.Delimiter is { } by ? $"divided by {DelimiterDetector.Describe(by)}" : "one XRI a line";
            return $"{_text.EncodingName}, {shape}";
        }
    }

    public double Progress => _text.Progress;

    public IEnumerable<Row> ReadRows()
    {
        foreach (var row in RowReader.Read(_lines, Layout.Delimiter))
        {
            if (Layout.Delimiter is { } delimiter)
            {
                _audit.Check(row, delimiter);
            }

            _drawing?.Check(row.Line, row[Layout.XriColumn]);
            yield return row;
        }

        _audit.Report();
        _drawing?.Report();
    }

    public void Dispose() => _text.Dispose();

    private static Sample Split(List<Line> lines, char? given, TableRequest request)
    {
        if (given is null)
        {
            return new DelimiterDetector(request, lines).Choose();
        }

        var delimiter = given == XriTableOptions.NoDelimiter ? null : given;
        return new Sample(RowReader.Read(lines, delimiter), request, delimiter);
    }

    private static List<Line> TakeSample(IEnumerable<Line> lines)
    {
        var sample = new List<Line>();
        var rows = 0;
        var size = 0;
        foreach (var line in lines)
        {
            sample.Add(line);
            rows += line.Text.HasText() ? 1 : 0;
            size += line.Text.Length + 1;
            if (rows > TableFile.SampleRows || size > TableLimits.RowLength)
            {
                break;
            }
        }

        return sample;
    }
}
