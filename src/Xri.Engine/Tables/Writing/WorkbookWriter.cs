using Xri.Engine.Gateway;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Engine.Tables.Writing;

/// <summary>
/// Writes an .xlsx workbook: a sheet of text cells under a frozen header, and a sheet for the summary.
/// </summary>
internal sealed class WorkbookWriter : TableWriter
{
    private const string Foreign = "is a workbook that no export wrote";
    private const string SummaryName = "Summary";
    private const int NarrowestColumn = 8;
    private const int WidestColumn = 60;
    private const int FilterButtonWidth = 4;

    private readonly string _sheetName;
    private readonly Action<string>? _warn;
    private readonly BinaryWriter _rows;
    private readonly List<int> _longestCells = [];
    private readonly Dictionary<int, ColumnLook> _looks = [];
    private readonly LineList _cutRows = new();
    private int _lastRow = 1;

    public WorkbookWriter(string sheetName, Action<string>? warn)
    {
        _sheetName = sheetName;
        _warn = warn;
        _rows = new BinaryWriter(Spool, TextEncodings.Utf8, leaveOpen: true);
    }

    /// <summary>
    /// What would be lost by replacing a file, to follow its name in a message. It is null if there is no such file,
    /// or it is text, or it has only sheets that this class wrote, even if a spreadsheet has saved it since.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="sheetName">What the caller calls its sheet.</param>
    /// <param name="isOwnHeader">Recognises that sheet's first row.</param>
    /// <exception cref="XriException">The file cannot be opened.</exception>
    public static string? FindForeignContent(
        string path,
        string sheetName,
        Func<IReadOnlyList<string>, bool> isOwnHeader
    )
    {
        // A pipe or a device has no length, and must not be read.
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using var file = Files.Guard(path, () => OpenedFile.Open(path));
        if (!Workbook.IsWorkbook(file))
        {
            return Workbook.IsMarkup(file, path) ? Foreign : null;
        }

        try
        {
            var request = new TableRequest(path, new XriTableOptions());
            return Workbook.Guard(request, () =>
            {
                using var workbook = Workbook.Open(file, request);
                return FindForeignContent(workbook, sheetName, isOwnHeader);
            });
        }
        catch (XriException)
        {
            return Foreign;
        }
    }

    public override void SetLook(int column, ColumnLook look) => _looks[column] = look;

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

    private static string? FindForeignContent(
        Workbook workbook,
        string sheetName,
        Func<IReadOnlyList<string>, bool> isOwnHeader
    )
    {
        var isPlainXlsx = workbook is XlsxWorkbook xlsx && xlsx.Package.Find("vbaProject") is null;
        var own = workbook.Sheets.FirstOrDefault(sheet => sheet.Name == sheetName);
        if (!isPlainXlsx || own is null || !isOwnHeader(TopOf(own).FirstOrDefault() ?? []))
        {
            return Foreign;
        }

        var added = workbook.Sheets.FirstOrDefault(sheet => sheet != own && !IsSummary(sheet));
        return added?.Name switch
        {
            null => null,
            SummaryName => $"has a sheet '{SummaryName}' that is not as an export wrote it",
            var name => $"has a sheet that no export wrote, {DisplayText.Quote(name)}",
        };

        IEnumerable<string[]> TopOf(Sheet sheet) =>
            workbook.ReadRows(sheet).Take(TableFile.SampleRows).Select(row => row.Row.Cells);

        bool IsSummary(Sheet sheet) => sheet.Name == SummaryName && IsLikeASummary([.. TopOf(sheet)]);
    }

    private static bool IsLikeASummary(List<string[]> rows) =>
        rows is [[_], ..] && rows.TrueForAll(row => row is [] or [_] || (row is [_, var n] && !n.Any(char.IsLetter)));

    private static RowLook LookOf(RowHighlight highlight) =>
        highlight switch
        {
            RowHighlight.Broken => RowLook.Red,
            RowHighlight.Duplicate => RowLook.Yellow,
            RowHighlight.Repaired => RowLook.Blue,
            RowHighlight.Added => RowLook.Green,
            RowHighlight.Removed => RowLook.Grey,
            RowHighlight.Changed => RowLook.Orange,
            _ => RowLook.Plain,
        };

    private static double WidthFor(int characters) =>
        Math.Min(Math.Max(NarrowestColumn, (characters * 1.1) + 1), WidestColumn);

    private static void WriteSummary(XlsxBuilder workbook, IReadOnlyList<SummaryRow> summary)
    {
        var labels = new SheetColumn(WidthFor(summary.Max(row => row.Label.Length) + 2), isWrapped: true);
        workbook.StartSheet(SummaryName, [labels, new SheetColumn(WidthFor(10))]);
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

        var filtered = $"A1:{new CellAddress(_lastRow, Math.Max(Columns.Count - 1, 0))}";
        workbook.StartSheet(_sheetName, [.. _longestCells.Select(LayOut)], filtered);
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

    private SheetColumn LayOut(int longestCell, int column)
    {
        var look = _looks.GetValueOrDefault(column);
        return new SheetColumn(WidthFor(longestCell), look == ColumnLook.Wrapped, look == ColumnLook.Hidden);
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
