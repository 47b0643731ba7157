using Xri.Engine.Gateway;

namespace Xri.Engine;

/// <summary>A workbook of Excel 97 to 2003. The library gives a formula's result, but not its text.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private readonly XlsReader _reader;
    private readonly List<Sheet> _sheets = [];
    private int _nextUnread;

    public XlsWorkbook(OpenedFile file, TableRequest request)
    {
        if (file.Length > TableLimits.HeldBytes)
        {
            throw WorkbookFailures.TooLarge(request, "is an .xls file larger than", TableLimits.HeldBytes);
        }

        try
        {
            _reader = new XlsReader(file.Stream);
        }
        catch (NotSupportedException e)
        {
            throw request.Unsupported("is protected by a password. Save a copy without one.", cause: e);
        }

        while (_sheets.Count < _reader.SheetCount && (_sheets.Count == 0 || _reader.NextSheet()))
        {
            _sheets.Add(new Sheet(_sheets.Count, _reader.SheetName, _reader.IsSheetHidden));
        }

        _nextUnread = _sheets.Count;
    }

    public IReadOnlyList<Sheet> Sheets => _sheets;

    public double Progress { get; private set; }

    public IEnumerable<Row> ReadRows(Sheet sheet, LineList recovered)
    {
        GoTo(sheet.Index);
        var number = 0;
        while (_reader.ReadRow() is { } cells)
        {
            number++;
            Progress = (double)number / Math.Max(number, _reader.RowCount);
            var used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            yield return new Row(number, [.. cells.Take(used)]);
        }
    }

    public void Dispose() => _reader.Dispose();

    // The library only goes forward, or back to the start.
    private void GoTo(int index)
    {
        if (index < _nextUnread)
        {
            _reader.Restart();
            _nextUnread = 1;
        }

        while (_nextUnread <= index)
        {
            _reader.NextSheet();
            _nextUnread++;
        }
    }
}
