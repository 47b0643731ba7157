using System.Globalization;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Xri.Engine.Gateway;

/// <summary>
/// ExcelDataReader's reader of .xls and .xlsb files, behind a surface that holds none of its types. Damage to a file
/// is an <see cref="InvalidDataException"/>, and the need for a password a <see cref="NotSupportedException"/>.
/// </summary>
internal sealed class BinaryWorkbookReader : IDisposable
{
    private readonly IExcelDataReader _reader;
    private readonly NumberDisplay _numbers = new(countsFrom1904: false);

    public BinaryWorkbookReader(Stream stream)
    {
#if NET
        // The library asks for code pages by number, which only a registered provider can answer.
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
#endif
        _reader = Guard(() => ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true }));
    }

    public int SheetCount => _reader.ResultsCount;

    public string SheetName => _reader.Name ?? "";

    public bool IsSheetHidden => _reader.VisibleState != "visible";

    public int RowCount => _reader.RowCount;

    /// <summary>The current sheet's merged cells, with rows and columns from 0.</summary>
    public IEnumerable<(int Top, int Left, int Bottom, int Right)> Merges =>
        (_reader.MergeCells ?? []).Select(merge => (merge.FromRow, merge.FromColumn, merge.ToRow, merge.ToColumn));

    /// <summary>Goes to the start of the first sheet.</summary>
    public void Restart() =>
        Guard(() =>
        {
            _reader.Reset();
            return true;
        });

    public bool NextSheet() => Guard(_reader.NextResult);

    /// <summary>The next row's cells as a spreadsheet shows them, or null at the end of the sheet.</summary>
    public string[]? ReadRow() => Guard<string[]?>(() => _reader.Read() ? ShowRow() : null);

    public void Dispose() => _reader.Dispose();

    // A damaged file makes the library throw nearly anything, but a library that fails to load is not its fault.
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException e)
        {
            throw new NotSupportedException(e.Message, e);
        }
        catch (Exception e) when (e is not (TypeLoadException or FileLoadException or FileNotFoundException))
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    private static string Show(CellError error) =>
        error switch
        {
            CellError.NULL => "#NULL!",
            CellError.DIV0 => "#DIV/0!",
            CellError.VALUE => "#VALUE!",
            CellError.REF => "#REF!",
            CellError.NAME => "#NAME?",
            CellError.NUM => "#NUM!",
            _ => "#N/A",
        };

    private string[] ShowRow() => [.. Enumerable.Range(0, _reader.FieldCount).Select(ShowCell)];

    private string ShowCell(int column)
    {
        if (_reader.GetCellError(column) is { } error)
        {
            return Show(error);
        }

        return _reader.GetValue(column) switch
        {
            null => "",
            string text => text,
            bool truth => truth ? "TRUE" : "FALSE",
            int whole => ShowNumber((double)whole, column),
            var number => ShowNumber(number, column),
        };
    }

    private string ShowNumber(object number, int column)
    {
        var formatId = _reader.GetNumberFormatIndex(column);
        var code = _reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);
        return _numbers.Show(number, formatId, NumberDisplay.IsLocalDate(formatId) ? null : code);
    }
}
