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
    Blue,
    Green,
    Grey,
    Orange,
}

internal sealed class SheetColumn(double width, bool isWrapped = false, bool isHidden = false)
{
    public double Width => width;

    public bool IsWrapped => isWrapped;

    public bool IsHidden => isHidden;
}

/// <summary>SpreadCheetah's streaming writer, behind a surface that holds none of its types.</summary>
internal sealed class XlsxBuilder : IDisposable
{
    private const double LineHeight = 15;
    private const int MostLines = 12;

    private readonly Spreadsheet _spreadsheet;
    private readonly Dictionary<RowLook, StyleId[]> _rowStyles = [];
    private IReadOnlyList<SheetColumn> _columns = [];
    private StyledCell[] _cells = [];

    public XlsxBuilder(Stream destination)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true };
        _spreadsheet = Spreadsheet.CreateNewAsync(destination, options).AsTask().GetAwaiter().GetResult();
    }

    /// <summary>With <paramref name="filteredRange"/>, the first row is frozen and gets filter buttons.</summary>
    public void StartSheet(string name, IReadOnlyList<SheetColumn> columns, string? filteredRange = null)
    {
        _columns = columns;
        _cells = new StyledCell[columns.Count];
        _rowStyles.Clear();
        var options = new WorksheetOptions();
        for (var i = 0; i < columns.Count; i++)
        {
            var column = options.Column(i + 1);
            column.Width = columns[i].Width;

            // What people type below the last row stays text too.
            column.DefaultStyle = TextStyle(RowLook.Plain, columns[i].IsWrapped);

            // Hidden columns are a collapsed group, whose button stands above the column after them.
            column.Hidden = columns[i].IsHidden;
            column.OutlineLevel = columns[i].IsHidden ? 1 : null;
            column.Collapsed = i > 0 && columns[i - 1].IsHidden && !columns[i].IsHidden;
        }

        if (filteredRange is not null)
        {
            options.FrozenRows = 1;
            options.AutoFilter = new AutoFilterOptions(filteredRange);
        }

        Wait(_spreadsheet.StartWorksheetAsync(name, options));
    }

    /// <summary>Adds a row with a text for each column.</summary>
    public void AddRow(string[] cells, RowLook look)
    {
        var styles = StylesOf(look);
        for (var column = 0; column < cells.Length; column++)
        {
            _cells[column] = new StyledCell(cells[column].Length == 0 ? null : cells[column], styles[column]);
        }

        Wait(_spreadsheet.AddRowAsync(_cells, OptionsFor(cells)));
    }

    /// <summary>Adds a row of a label and a whole number.</summary>
    public void AddFigure(string label, long? figure, RowLook look)
    {
        var style = TextStyle(look, isWrapped: false);
        style.Format = NumberFormat.Standard(StandardNumberFormat.ThousandsSeparator);
        StyledCell[] cells = [new(label, StylesOf(look)[0]), new(figure, _spreadsheet.AddStyle(style))];
        Wait(_spreadsheet.AddRowAsync(cells, OptionsFor([label])));
    }

    public void Finish() => Wait(_spreadsheet.FinishAsync());

    public void Dispose() => _spreadsheet.Dispose();

    // The library is asynchronous only, and never returns to its caller's context.
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    private static Style TextStyle(RowLook look, bool isWrapped)
    {
        var style = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        style.Alignment.WrapText = isWrapped;
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Font.Bold = look == RowLook.Heading;
        style.Fill.Color = look switch
        {
            RowLook.Heading => Color.FromArgb(0xD9, 0xE1, 0xF2),
            RowLook.Red => Color.FromArgb(0xFF, 0xC7, 0xCE),
            RowLook.Yellow => Color.FromArgb(0xFF, 0xEB, 0x9C),
            RowLook.Blue => Color.FromArgb(0xB7, 0xE4, 0xF7),
            RowLook.Green => Color.FromArgb(0xC6, 0xEF, 0xCE),
            RowLook.Grey => Color.FromArgb(0xD9, 0xD9, 0xD9),
            RowLook.Orange => Color.FromArgb(0xFC, 0xD5, 0xB4),
            _ => null,
        };
        return style;
    }

    // LibreOffice does not make a row higher to fit its wrapped text.
    private RowOptions? OptionsFor(string[] cells)
    {
        var lines = 1.0;
        for (var column = 0; column < cells.Length; column++)
        {
            if (_columns[column].IsWrapped && cells[column].Length > 0)
            {
                var width = _columns[column].Width;
                var needed = cells[column].Split('\n').Sum(line => Math.Max(1, Math.Ceiling(line.Length / width)));
                lines = Math.Max(lines, needed);
            }
        }

        return lines > 1 ? new RowOptions { Height = Math.Min(lines, MostLines) * LineHeight } : null;
    }

    private StyleId[] StylesOf(RowLook look)
    {
        if (!_rowStyles.TryGetValue(look, out var styles))
        {
            styles = [.. _columns.Select(column => _spreadsheet.AddStyle(TextStyle(look, column.IsWrapped)))];
            _rowStyles.Add(look, styles);
        }

        return styles;
    }
}
