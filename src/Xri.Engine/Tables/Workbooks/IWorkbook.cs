namespace Xri.Engine;

/// <param name="Index">Its place among the workbook's sheets, from 0.</param>
/// <param name="Name">What its tab says.</param>
/// <param name="IsHidden">Whether its tab is hidden.</param>
internal sealed record Sheet(int Index, string Name, bool IsHidden);

/// <summary>A workbook of any format. Damage to it is an <see cref="InvalidDataException"/>.</summary>
internal interface IWorkbook : IDisposable
{
    IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>How much of the current sheet has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>A sheet's rows as the user sees them. Only one sheet can be read at a time.</summary>
    /// <param name="sheet">One of <see cref="Sheets"/>.</param>
    /// <param name="recovered">Gets the rows in which an XRI was recovered from a formula.</param>
    IEnumerable<Row> ReadRows(Sheet sheet, LineList recovered);
}
