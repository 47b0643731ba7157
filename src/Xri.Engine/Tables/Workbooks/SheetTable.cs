namespace Xri.Engine;

/// <summary>One sheet of a workbook, as a source of rows.</summary>
internal sealed class SheetTable : ITableSource
{
    private const int MostPaddedColumns = 1000;

    private readonly OpenedFile _file;
    private readonly TableRequest _request;
    private readonly IWorkbook _workbook;
    private readonly Sheet _sheet;

    public SheetTable(OpenedFile file, TableRequest request)
    {
        _file = file;
        _request = request;
        _workbook = Guard(() => Open(file, request));
        try
        {
            _sheet = Guard(new SheetChooser(request, _workbook.Sheets, TakeSample).Choose);
            Layout = new LayoutDetector(request, TakeSample(_sheet), isWorkbook: true).Detect();
        }
        catch
        {
            _workbook.Dispose();
            throw;
        }
    }

    public TableLayout Layout { get; }

    public string Format => $"a workbook, sheet {DisplayText.Quote(_sheet.Name)}";

    public double Progress => _workbook.Progress;

    public IEnumerable<Row> ReadRows()
    {
        var recovered = new LineList();
        foreach (var row in Read(_sheet, recovered))
        {
            yield return row;
        }

        if (recovered.Count > 0)
        {
            _request.Warn(
                $"In {_request.File}, a spreadsheet took the XRI in {recovered.Describe("row")} for a formula. It is "
                    + "recovered from the formula's text, which may have lost its capitals or leading zeros. "
                    + "Check it, and format the column as text."
            );
        }
    }

    public void Dispose()
    {
        _workbook.Dispose();
        _file.Dispose();
    }

    private static IWorkbook Open(OpenedFile file, TableRequest request) =>
        file.Signature == FileSignature.Zip ? new XlsxWorkbook(file, request) : new XlsWorkbook(file, request);

    private Sample TakeSample(Sheet sheet)
    {
        var rows = new List<Row>();
        var size = 0L;
        foreach (var row in Read(sheet, recovered: new LineList()))
        {
            rows.Add(row);
            size += row.Cells.Sum(cell => cell.Length + 1L);
            if (rows.Count > TableFile.SampleRows || size > TableLimits.RowLength)
            {
                break;
            }
        }

        // A sheet leaves out the empty cells that end a row, where a CSV file has them.
        var width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        return new Sample(rows.Select(row => Widen(row, Math.Min(width, MostPaddedColumns))), _request);
    }

    private static Row Widen(Row row, int width) =>
        row with
        {
            Cells = [.. row.Cells, .. Enumerable.Repeat("", Math.Max(0, width - row.Cells.Length))],
        };

    private IEnumerable<Row> Read(Sheet sheet, LineList recovered)
    {
        using var rows = _workbook.ReadRows(sheet, recovered).GetEnumerator();
        Func<bool> moveNext = rows.MoveNext;
        var cells = 0L;
        while (Guard(moveNext))
        {
            cells += rows.Current.Cells.Length;
            if (cells > TableLimits.SheetCells)
            {
                var limit = DisplayText.Number(TableLimits.SheetCells);
                throw WorkbookFailures.TooLarge(_request, $"has a sheet that spans more than {limit} cells");
            }

            if (!rows.Current.IsBlank)
            {
                yield return rows.Current;
            }
        }
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (WorkbookFailures.IsDamage(e))
        {
            throw WorkbookFailures.Damaged(_request, e);
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            throw Files.Describe(_request.Path, e);
        }
    }
}
