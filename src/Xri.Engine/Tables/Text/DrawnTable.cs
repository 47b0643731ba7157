namespace Xri.Engine;

/// <summary>A table that was drawn for the screen with rules and bars, as database clients and Markdown draw them.</summary>
internal sealed class DrawnTable
{
    private const int MostLinesAboveRule = 5;
    private const string Strokes = "-=\u2500\u2501\u2550";
    private const string Bars = "|\u2502\u2503\u2551";

    private readonly TableRequest _request;
    private readonly LineList _truncated = new();

    private DrawnTable(TableRequest request, bool hasBars)
    {
        _request = request;
        HasBars = hasBars;
    }

    /// <summary>Whether bars divide the columns. If not, there is one column, with a rule under its name.</summary>
    public bool HasBars { get; }

    /// <summary>Null unless there is a rule near the top, above the first XRI.</summary>
    /// <exception cref="XriException">Only spaces divide the columns.</exception>
    public static DrawnTable? Recognise(List<Line> lines, TableRequest request)
    {
        var top = lines.Select(line => SpreadsheetCells.Trim(line.Text)).Where(text => text.Length > 0).ToList();
        var rule = top.FindIndex(IsRule);
        if (rule is < 0 or > MostLinesAboveRule || top.Take(rule).Any(SpreadsheetCells.LooksLikeXri))
        {
            return null;
        }

        var neighbours = top.Skip(rule - 1).Take(3).Where(text => !IsRule(text));
        var hasBars = neighbours.Any(text => text.Any(IsBar));
        if (!hasBars && rule > 0 && top[rule].Contains(' '))
        {
            throw request.Unsupported(
                "is a table laid out for the screen, where only spaces divide the columns and long values are cut off.",
                TableRemedies.SaveAsCsv
            );
        }

        return hasBars || rule > 0 ? new DrawnTable(request, hasBars) : null;
    }

    /// <summary>Blanks a rule, and takes the frame off any other line.</summary>
    public Line Erase(Line line)
    {
        var text = SpreadsheetCells.Trim(line.Text);
        if (IsRule(text) && !line.IsCut)
        {
            return line with { Text = "" };
        }

        if (!HasBars)
        {
            return line;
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

    private static bool IsBar(char c) => Bars.Contains(c);

    private static bool IsRule(string text) =>
        text.All(c => Strokes.Contains(c) || c is '+' or '|' or ':' or ' ' or (>= '\u2500' and <= '\u257F'))
        && text.Count(c => Strokes.Contains(c)) >= 2;
}
