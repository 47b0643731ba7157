namespace Xri.Engine.Tables.Text;

/// <summary>
/// A table that was drawn for the screen with rules and bars, as database clients and Markdown draw them.
/// </summary>
internal sealed class DrawnTable
{
    private const int MostLinesAboveRule = 5;
    private const string Strokes = "-=\u2500\u2501\u2550";
    private const string Bars = "|\u2502\u2503\u2551";

    private readonly TableRequest _request;
    private readonly long _firstRule;
    private readonly LineList _truncated = new();

    private DrawnTable(TableRequest request, long firstRule, bool hasBars)
    {
        _request = request;
        _firstRule = firstRule;
        HasBars = hasBars;
    }

    /// <summary>Whether bars divide the columns. If not, all that is drawn is a rule under a name or a title.</summary>
    public bool HasBars { get; }

    /// <summary>Null unless there is a rule near the top, above the first XRI.</summary>
    /// <exception cref="XriException">Only spaces divide the columns.</exception>
    public static DrawnTable? Recognise(List<Line> lines, TableRequest request)
    {
        var top = lines.Where(line => line.Text.HasText()).Take(MostLinesAboveRule + 2).ToList();
        var texts = top.ConvertAll(line => SpreadsheetCells.Trim(line.Text));
        var index = texts.FindIndex(IsRule);
        if (index is < 0 or > MostLinesAboveRule || texts.Take(index).Any(SpreadsheetCells.LooksLikeXri))
        {
            return null;
        }

        var above = texts.ElementAtOrDefault(index - 1) ?? "";
        var below = texts.ElementAtOrDefault(index + 1) ?? "";
        var isTopOfFrame = below.Length > 0 && IsBar(below[0]);
        var hasBars = isTopOfFrame || above.Any(IsBar);
        if (!hasBars && texts[index].Contains(' ') && above.Contains(' ') && !above.Contains('\t'))
        {
            throw request.Unsupported(
                "is a table laid out for the screen, where only spaces divide the columns and long values are cut off.",
                TableRemedies.SaveAsCsv
            );
        }

        return hasBars || index > 0 ? new DrawnTable(request, top[index].Number, hasBars) : null;
    }

    /// <summary>Blanks a rule, and takes the frame off any other line.</summary>
    public Line Erase(Line line)
    {
        if (!HasBars)
        {
            return line.Number == _firstRule ? line with { Text = "" } : line;
        }

        var text = SpreadsheetCells.Trim(line.Text);
        if (IsRule(text))
        {
            return line with { Text = "" };
        }

        text = string.Concat(text.Select(c => IsBar(c) ? '|' : c));
        return line with { Text = text is ['|', .., '|'] ? text[1..^1] : text };
    }

    /// <summary>Notes an XRI that ends in an ellipsis, which can leave it valid.</summary>
    public void Check(long line, string xri)
    {
        var text = SpreadsheetCells.Trim(xri);
        if (text.EndsWith('\u2026') || text.EndsWith("...", StringComparison.Ordinal))
        {
            _truncated.Add(line);
        }
    }

    public void Report()
    {
        if (_truncated.Count > 0)
        {
            _request.Warn(
                $"{_request.File} was laid out for the screen, which seems to have cut off the XRI on "
                    + $"{_truncated.Describe()}.",
                TableRemedies.SaveAsCsv
            );
        }
    }

    public static bool IsBar(char c) => Bars.Contains(c);

    private static bool IsRule(string text) =>
        text.All(c => Strokes.Contains(c) || c is '+' or '|' or ':' or ' ' or (>= '\u2500' and <= '\u257F'))
        && text.Count(c => Strokes.Contains(c)) >= 2;
}
