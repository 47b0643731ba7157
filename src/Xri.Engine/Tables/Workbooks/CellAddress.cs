namespace Xri.Engine;

/// <summary>The place of a cell, which a sheet writes as in <c>AB12</c>.</summary>
/// <param name="Row">From 1, or 0 if the text gave none.</param>
/// <param name="Column">From 0, or -1 if the text gave none that a sheet has.</param>
internal readonly record struct CellAddress(long Row, int Column)
{
    private const int Letters = 26;

    public static CellAddress Parse(string text)
    {
        var column = 0L;
        var row = 0L;
        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                row = Math.Min((row * 10) + (c - '0'), int.MaxValue);
            }
            else if (char.IsAsciiLetter(c) && row == 0)
            {
                column = Math.Min((column * Letters) + (Texts.ToLowerAscii(c) - 'a' + 1), int.MaxValue);
            }
        }

        return new CellAddress(row, column <= TableLimits.SheetColumns ? (int)column - 1 : -1);
    }

    public override string ToString() => $"{ColumnName(Column)}{Row}";

    private static string ColumnName(int column)
    {
        var last = (char)('A' + (column % Letters));
        return column < Letters ? $"{last}" : ColumnName((column / Letters) - 1) + last;
    }
}

/// <summary>A rectangle of cells, which a sheet writes as in <c>A2:B9</c>.</summary>
internal readonly record struct CellRange(CellAddress First, CellAddress Last)
{
    public static CellRange Parse(string text)
    {
        var corners = text.Split(':');
        return new CellRange(CellAddress.Parse(corners[0]), CellAddress.Parse(corners[^1]));
    }
}
