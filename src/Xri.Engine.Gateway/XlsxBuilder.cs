using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Xri.Engine.Gateway;

internal enum RowLook
{
    Plain,
    Heading,
    Red,
    Yellow,
}

/// <summary>SpreadCheetah's streaming writer, behind a surface that holds none of its types.</summary>
internal sealed class XlsxBuilder : IDisposable
{
    private readonly Spreadsheet _spreadsheet;
    private readonly Dictionary<RowLook, StyleId> _textStyles = [];
    private StyledCell[] _cells = [];

    public XlsxBuilder(Stream destination)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true };
        _spreadsheet = Spreadsheet.CreateNewAsync(destination, options).AsTask().GetAwaiter().GetResult();
    }

    /// <summary>With <paramref name="filteredRange"/>, the first row is frozen and gets filter buttons.</summary>
    public void StartSheet(string name, IReadOnlyList<double> widths, string? filteredRange = null)
    {
        var options = new WorksheetOptions();
        for (var column = 0; column < widths.Count; column++)
        {
            options.Column(column + 1).Width = widths[column];

            // What people type below the last row stays text too.
            options.Column(column + 1).DefaultStyle = TextStyle(RowLook.Plain);
        }

        if (filteredRange is not null)
        {
            options.FrozenRows = 1;
            options.AutoFilter = new AutoFilterOptions(filteredRange);
        }

        Wait(_spreadsheet.StartWorksheetAsync(name, options));
    }

    public void AddRow(string[] cells, RowLook look)
    {
        Array.Resize(ref _cells, cells.Length);
        var style = TextStyleId(look);
        for (var column = 0; column < cells.Length; column++)
        {
            _cells[column] = new StyledCell(cells[column].Length == 0 ? null : cells[column], style);
        }

        Wait(_spreadsheet.AddRowAsync(_cells));
    }

    /// <summary>Adds a row of a label and a whole number.</summary>
    public void AddFigure(string label, long? figure, RowLook look)
    {
        var style = TextStyle(look);
        style.Format = NumberFormat.Standard(StandardNumberFormat.ThousandsSeparator);
        StyledCell[] cells = [new(label, TextStyleId(look)), new(figure, _spreadsheet.AddStyle(style))];
        Wait(_spreadsheet.AddRowAsync(cells));
    }

    public void Finish() => Wait(_spreadsheet.FinishAsync());

    public void Dispose() => _spreadsheet.Dispose();

    // The library is asynchronous only, and never returns to its caller's context.
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    private static Style TextStyle(RowLook look)
    {
        var style = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        style.Font.Bold = look == RowLook.Heading;
        style.Fill.Color = look switch
        {
            RowLook.Heading => Color.FromArgb(0xD9, 0xE1, 0xF2),
            RowLook.Red => Color.FromArgb(0xFF, 0xC7, 0xCE),
            RowLook.Yellow => Color.FromArgb(0xFF, 0xEB, 0x9C),
            _ => null,
        };
        return style;
    }

    private StyleId TextStyleId(RowLook look)
    {
        if (!_textStyles.TryGetValue(look, out var id))
        {
            id = _spreadsheet.AddStyle(TextStyle(look));
            _textStyles.Add(look, id);
        }

        return id;
    }
}
