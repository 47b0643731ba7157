namespace Xri.Engine;

/// <summary>A row of a table, with the line on which it starts.</summary>
internal readonly record struct Row(long Line, string[] Cells, RowFault Fault = RowFault.None)
{
    public bool IsBlank =>
        Fault == RowFault.None && Array.TrueForAll(Cells, cell => SpreadsheetCells.Trim(cell).Length == 0);

    /// <summary>The cell, or empty text if the row is too short to have it.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public string? Problem =>
        Fault switch
        {
            RowFault.TooLong =>
                $"The line is far past the length limit of {DisplayText.Number(XriLimits.Length)} characters for an XRI. Only its start was read.",
            RowFault.UnclosedQuote =>
                "A quote opens a cell and is never closed. Close it, or double a quote that belongs to the text.",
            RowFault.InvalidEncoding =>
                "The line has bytes, shown as U+FFFD, that are not valid in the file's encoding. Mend them, or name the right encoding with -Encoding.",
            _ => null,
        };
}

/// <summary>What kept a row from being read as written. The names are values of an item's <c>ErrorKind</c>.</summary>
internal enum RowFault
{
    None,
    TooLong,
    UnclosedQuote,
    InvalidEncoding,
}
