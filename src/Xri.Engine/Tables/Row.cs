namespace Xri.Engine.Tables;

/// <summary>A row of a table, with the line on which it starts, or its number in a sheet.</summary>
internal readonly record struct Row(long Line, string[] Cells, RowFault Fault = RowFault.None)
{
    private const int KeptOfLongRow = 100;

    /// <summary>Whether a sheet's XRI cell shows the result of a formula.</summary>
    public bool IsCalculated { get; init; }

    /// <summary>Whether a sheet's XRI cell is empty because it is merged into another.</summary>
    public bool IsMerged { get; init; }

    /// <summary>The characters that it holds, and one more for each cell.</summary>
    public long Size => Cells.Sum(cell => cell.Length + 1L);

    public bool IsBlank => Fault == RowFault.None && Array.TrueForAll(Cells, SpreadsheetCells.IsBlank);

    public int FilledCells => Cells.Count(cell => cell.Length > 0);

    /// <summary>The line of a text file on which the row ends, since a quoted cell can have several.</summary>
    public long LastLine => Line + Cells.Sum(CountLineEnds);

    /// <summary>The cell, or empty text if the row is too short to have it.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    /// <summary>Why the row could not be read as written, or null.</summary>
    public string? Problem =>
        Fault switch
        {
            RowFault.TooLong => "The line is far past the length limit of "
                + $"{DisplayText.Number(XriLimits.Length)} characters for an XRI. Only its start was read.",
            RowFault.UnclosedQuote =>
                "A quote opens a cell and is never closed. Close it, or double a quote that belongs to the text.",
            RowFault.InvalidEncoding =>
                "The line has bytes that are not valid in the file's encoding, shown as U+FFFD.",
            _ => null,
        };

    /// <summary>What is kept of a row past the limit.</summary>
    public static Row Cut(long line, string start)
    {
        var kept = start[..Math.Min(start.Length, KeptOfLongRow)];
        return new Row(line, [kept + SpreadsheetCells.CutMark], RowFault.TooLong);
    }

    /// <summary>The row as a message shows it.</summary>
    public string Quote(char? delimiter)
    {
        var separator = delimiter is null or '\t' ? ", " : delimiter.ToString();
        return DisplayText.Quote(string.Join(separator, Cells.Where(cell => cell.Length > 0)));
    }

    /// <summary>The <see cref="Problem"/>, followed by the caller's cure.</summary>
    public string? Explain(XriAdviser? adviser)
    {
        if (Problem is not { } problem)
        {
            return null;
        }

        return adviser.Explain(problem, Fault == RowFault.InvalidEncoding ? TableRemedies.NameEncoding : null);
    }

    private static int CountLineEnds(string cell) =>
        cell.Contains('\n') || cell.Contains('\r') ? cell.Replace("\r\n", "\n").Count(c => c is '\r' or '\n') : 0;
}

/// <summary>What kept a row from being read as written. The names are values of an item's <c>ErrorKind</c>.</summary>
internal enum RowFault
{
    None,
    TooLong,
    UnclosedQuote,
    InvalidEncoding,
}
