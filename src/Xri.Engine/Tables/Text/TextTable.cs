using System.Text.RegularExpressions;

namespace Xri.Engine.Tables.Text;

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
            NonTabularText.Refuse(first, request);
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

/// <summary>The lines with which some programs open a CSV file: <c>sep=;</c> and <c>#TYPE</c>.</summary>
internal static class Declarations
{
    /// <summary>
    /// Removes them from the start of <paramref name="lines"/>, and gives the delimiter that they name.
    /// </summary>
    public static char? Take(List<Line> lines)
    {
        var top = lines.Select(line => line.Text).TakeWhile(text => !text.HasText() || IsDeclaration(text)).ToList();
        lines.RemoveRange(0, top.Count);
        return top.Select(DelimiterIn).FirstOrDefault(delimiter => delimiter is not null);
    }

    private static bool IsDeclaration(string line) => NamesType(line) || DelimiterIn(line) is not null;

    private static bool NamesType(string line) =>
        line.TrimStart('"').HasPrefix("#type ")
        && !line.Split(DelimiterDetector.Candidates).Any(SpreadsheetCells.LooksLikeXri);

    // A spreadsheet may have put quotes around the line, and empty cells after it.
    private static char? DelimiterIn(string line)
    {
        const string Opening = "sep=";
        var text = line.StartsWith('"') ? line[1..] : line;
        if (!text.HasPrefix(Opening) || text.Length == Opening.Length || text[Opening.Length] == '"')
        {
            return null;
        }

        var delimiter = text[Opening.Length];
        return text.Skip(Opening.Length).All(c => c == delimiter || c is '"' or ' ') ? delimiter : null;
    }
}

/// <summary>
/// Refuses text that is neither a list nor a table, and whose every line would come out as a broken row.
/// </summary>
internal static class NonTabularText
{
    private const string Json = @"^(\[\s*([""{\[\]]|$)|\{\s*([""}]|$))";
    private const string Markup = @"^<([?!]|(?!(?i:xri):)[A-Za-z][\w:.-]*(\s|/?>|$))";
    private const string ListedProperty = @"^\w[\w .-]{0,60} :( |$)";

    public static void Refuse(List<Line> lines, TableRequest request)
    {
        var texts = lines.Select(line => SpreadsheetCells.Trim(line.Text)).Where(text => text.Length > 0).ToList();

        // Lines that are XRIs by themselves show a list, however oddly that begins.
        if (texts.Count == 0 || texts.Count(SpreadsheetCells.LooksLikeXri) * 2 >= texts.Count)
        {
            return;
        }

        if (texts[0][0] is '[' or '{' && Regex.IsMatch(texts[0], Json))
        {
            throw request.Unsupported("is JSON, not a list or a table.", TableRemedies.ParseJson);
        }

        if (texts[0][0] == '<' && Regex.IsMatch(texts[0], Markup))
        {
            throw request.Unsupported("is XML or HTML, not a list or a table.", TableRemedies.SearchText);
        }

        if (texts.Count > 1 && texts.Take(2).All(text => text.Contains(" :") && Regex.IsMatch(text, ListedProperty)))
        {
            throw request.Unsupported(
                "is a list of properties laid out for the screen, where long values are wrapped.",
                TableRemedies.SaveAsCsv
            );
        }
    }
}
