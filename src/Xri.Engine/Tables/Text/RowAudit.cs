namespace Xri.Engine.Tables.Text;

/// <summary>
/// Watches for lines that do not fit the layout, to the end of the file. Commas and semicolons are legal in an XRI, so
/// such a line can give an XRI that is valid and wrong.
/// </summary>
internal sealed class RowAudit
{
    private static readonly char[] s_lineEnds = ['\r', '\n'];

    private readonly TableRequest _request;
    private readonly TableLayout _layout;
    private readonly bool _checksQuotes;
    private readonly int _fewestCells;
    private readonly int _mostFilledCells;
    private readonly int _mostCells;
    private readonly LineList _short = new();
    private readonly LineList _long = new();
    private readonly LineList _swallowing = new();
    private readonly LineList _unsplit = new();
    private char? _unsplitAt;

    public RowAudit(TableRequest request, TableLayout layout, Sample sample)
    {
        _request = request;
        _layout = layout;
        _checksQuotes = !sample.HasKnownHeader;
        var header = Sample.First(sample.Rows.Where(row => row.Line == layout.HeaderLine));
        _fewestCells = header is { } named
            ? Array.FindLastIndex(named.Cells, name => name.Length > 0) + 1
            : sample.Width;
        _mostFilledCells = header?.Cells.Length ?? sample.Width;
        _mostCells = Math.Max(_mostFilledCells, sample.Width);
    }

    /// <summary>Where the first delimiter outside parentheses is, or -1.</summary>
    public static int FindDelimiter(string text)
    {
        var depth = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is '(' or ')')
            {
                depth += text[i] == '(' ? 1 : -1;
            }
            else if (depth <= 0 && DelimiterDetector.Candidates.Contains(text[i]) && !OpensParameter(text, i))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Checks a line of a plain list, and passes it on.</summary>
    public Line Check(Line line)
    {
        if (line.Number > _layout.LastSkippedLine && DelimiterIn(line.Text) is { } delimiter)
        {
            _unsplit.Add(line.Number);
            _unsplitAt ??= delimiter;
        }

        return line;
    }

    /// <summary>Checks a row of a delimited file.</summary>
    public void Check(Row row, char delimiter)
    {
        if (row.Fault != RowFault.None)
        {
            return;
        }

        if (_checksQuotes && HasSwallowedRows(row, delimiter))
        {
            _swallowing.Add(row.Line);
        }

        if (row.Line <= _layout.LastSkippedLine || _request.Expectation == Expectation.Table)
        {
            return;
        }

        if (IsLong(row))
        {
            _long.Add(row.Line);
        }
        else if (row.Cells.Length < _fewestCells && CouldBeXri(row[_layout.XriColumn]))
        {
            _short.Add(row.Line);
        }
    }

    public void Report()
    {
        var file = _request.File;
        var norm = _layout.HasHeader ? "its header" : "its other rows";
        if (_long.Count > 0)
        {
            _request.Warn(
                $"{file} has more cells on {_long.Describe()} than in {norm}, so an XRI may have been cut short "
                    + "or shifted. Put quotes around a value that holds the delimiter."
            );
        }

        if (_short.Count > 0)
        {
            _request.Warn(
                $"{file} has fewer cells on {_short.Describe()} than in {norm}, so an XRI may have run together "
                    + "with another value. Look for a missing or different delimiter."
            );
        }

        if (_swallowing.Count > 0)
        {
            _request.Warn(
                $"In {file}, a quoted cell that starts on {_swallowing.Describe()} takes in lines that look like rows. "
                    + "If they are rows, close the quote on the line where it opens."
            );
        }

        if (_unsplitAt is { } delimiter)
        {
            _request.Warn(
                $"{file} is read as one XRI a line, but {_unsplit.Describe()} could be columns divided by "
                    + $"{DelimiterDetector.Describe(delimiter)}.",
                TableRemedies.SettleDelimiter.For(delimiter == '\t' ? "Tab" : $"{delimiter}")
            );
        }
    }

    private static bool HasSwallowedRows(Row row, char delimiter)
    {
        foreach (var cell in row.Cells)
        {
            if (cell.IndexOfAny(s_lineEnds) >= 0 && HasLineLikeARow(cell, delimiter))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasLineLikeARow(string cell, char delimiter)
    {
        var divided = cell.Split(s_lineEnds).Where(line => line.Contains(delimiter));
        var parts = divided.SelectMany(line => line.Split(delimiter));
        return parts.Select(SpreadsheetCells.Clean).Any(SpreadsheetCells.LooksLikeXri);
    }

    /// <summary>Whether a semicolon opens a parameter such as <c>;version=2</c>, which no column would hold.</summary>
    private static bool OpensParameter(string text, int semicolon)
    {
        var end = semicolon + 1;
        while (end < text.Length && char.IsAsciiLetterOrDigit(text[end]))
        {
            end++;
        }

        return text[semicolon] == ';' && end > semicolon + 1 && end < text.Length && text[end] == '=';
    }

    private bool IsLong(Row row)
    {
        for (var column = _mostFilledCells; column < row.Cells.Length; column++)
        {
            if (column >= _mostCells || !SpreadsheetCells.IsBlank(row[column]))
            {
                return true;
            }
        }

        return false;
    }

    private bool CouldBeXri(string cell) =>
        _request.Expectation == Expectation.MaybeRelativeXris
        || SpreadsheetCells.LooksLikeXri(SpreadsheetCells.Clean(cell));

    /// <summary>The first delimiter in a line that may pass for an XRI.</summary>
    private char? DelimiterIn(string line)
    {
        if (line.IndexOfAny(DelimiterDetector.Candidates) < 0)
        {
            return null;
        }

        var text = SpreadsheetCells.Trim(line);
        if (SpreadsheetCells.IsQuoted(text) || !CouldBeXri(text))
        {
            return null;
        }

        return FindDelimiter(text) is >= 0 and var index ? text[index] : null;
    }
}
