using Xri.Engine.Gateway;

namespace Xri.Engine;

/// <summary>
/// Writes an .xlsx workbook: a sheet of text cells under a frozen header, and a sheet for the summary.
/// </summary>
internal sealed class WorkbookWriter : TableWriter
{
    private const int NarrowestColumn = 8;
    private const int WidestColumn = 60;
    private const int FilterButtonWidth = 4;

    private readonly string _sheetName;
    private readonly Action<string>? _warn;
    private readonly BinaryWriter _rows;
    private readonly List<int> _longestCells = [];
    private readonly LineList _cutRows = new();
    private int _lastRow = 1;

    public WorkbookWriter(string sheetName, Action<string>? warn)
    {
        _sheetName = sheetName;
        _warn = warn;
        _rows = new BinaryWriter(Spool, TextEncodings.Utf8, leaveOpen: true);
    }

    /// <exception cref="XriException">The sheet is full.</exception>
    public override void WriteRow(string?[] cells, RowHighlight highlight = RowHighlight.None)
    {
        if (_lastRow == TableLimits.SheetRows)
        {
            throw TooLarge(TableLimits.SheetRows - 1, "rows under its header");
        }

        _lastRow++;
        var count = Math.Min(cells.Length, Columns.Count);
        _rows.Write((byte)highlight);
        _rows.Write(count);
        for (var column = 0; column < count; column++)
        {
            var cell = cells[column] ?? "";
            Measure(column, cell.Length);
            _rows.Write(Fit(cell, _lastRow));
        }
    }

    /// <exception cref="XriException">There are more columns than a sheet has.</exception>
    public override void Save(Stream destination, IReadOnlyList<SummaryRow> summary)
    {
        if (Columns.Count > TableLimits.SheetColumns)
        {
            throw TooLarge(TableLimits.SheetColumns, "columns");
        }

        using var workbook = new XlsxBuilder(destination);
        WriteTable(workbook);
        if (summary.Count > 0)
        {
            WriteSummary(workbook, summary);
        }

        workbook.Finish();
        if (_cutRows.Count > 0)
        {
            _warn?.Invoke(
                $"A cell of a workbook holds at most {DisplayText.Number(TableLimits.CellLength)} characters, so text "
                    + $"in {_cutRows.Describe("row")} is cut short and ends in '{SpreadsheetCells.CutMark.Trim()}'. "
                    + "A .csv file would keep it whole."
            );
        }
    }

    private static XriException TooLarge(int most, string things) =>
        new(
            XriErrorCode.WorkbookTooLarge,
            $"A sheet holds at most {DisplayText.Number(most)} {things}. Write a .csv file, which has no such limit."
        );

    private static RowLook LookOf(RowHighlight highlight) =>
        highlight switch
        {
            RowHighlight.Broken => RowLook.Red,
            RowHighlight.Duplicate => RowLook.Yellow,
            _ => RowLook.Plain,
        };

    private static double WidthFor(int characters) =>
        Math.Min(Math.Max(NarrowestColumn, (characters * 1.1) + 1), WidestColumn);

    private static void WriteSummary(XlsxBuilder workbook, IReadOnlyList<SummaryRow> summary)
    {
        workbook.StartSheet("Summary", [WidthFor(summary.Max(row => row.Label.Length) + 2), WidthFor(10)]);
        foreach (var row in summary)
        {
            var look = row.Count is null ? RowLook.Heading : LookOf(row.Highlight);
            workbook.AddFigure(CellText.Escape(row.Label), row.Count, look);
        }
    }

    private void WriteTable(XlsxBuilder workbook)
    {
        for (var column = 0; column < Columns.Count; column++)
        {
            Measure(column, Columns[column].Length + FilterButtonWidth);
        }

        var filtered = $"A1:{CellAddress.ColumnName(Math.Max(Columns.Count - 1, 0))}{_lastRow}";
        workbook.StartSheet(_sheetName, _longestCells.ConvertAll(WidthFor), filtered);
        string[] cells = [.. Columns.Select(name => Fit(name, row: 1))];
        workbook.AddRow(cells, RowLook.Heading);

        Spool.Position = 0;
        using var rows = new BinaryReader(Spool, TextEncodings.Utf8, leaveOpen: true);
        for (var row = 2; row <= _lastRow; row++)
        {
            var highlight = (RowHighlight)rows.ReadByte();
            var count = rows.ReadInt32();
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = column < count ? rows.ReadString() : "";
            }

            workbook.AddRow(cells, LookOf(highlight));
        }
    }

    private void Measure(int column, int length)
    {
        if (column == _longestCells.Count)
        {
            _longestCells.Add(0);
        }

        _longestCells[column] = Math.Max(_longestCells[column], length);
    }

    private string Fit(string cell, int row)
    {
        // A text cell never runs, so only text that a reader would take for guarded needs a guard.
        var text = SpreadsheetCells.HasGuard(cell) ? "'" + cell : cell;
        if (text.Length > TableLimits.CellLength)
        {
            _cutRows.Add(row);
            text = text[..(TableLimits.CellLength - SpreadsheetCells.CutMark.Length)] + SpreadsheetCells.CutMark;
        }

        return CellText.Escape(text);
    }
}
