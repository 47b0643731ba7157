using System.Text;
using Xri.Engine.Gateway;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>An .xls of any age, or an .xlsb. The library gives a formula's result, but not its text.</summary>
internal sealed class BinaryWorkbook : Workbook
{
    private const int DirectoryEntryLength = 128;

    private readonly BinaryWorkbookReader _reader;
    private readonly List<Sheet> _sheets = [];
    private int _nextUnread;
    private double _progress;

    public BinaryWorkbook(OpenedFile file, TableRequest request)
    {
        if (file.Signature != FileSignature.Zip && file.Length > TableLimits.HeldBytes)
        {
            throw TooLarge(request, "is an .xls file larger than", TableLimits.HeldBytes);
        }

        // An .xls under rights management opens, but has only a notice in place of its sheets.
        if (HasStream(file, "\tDRMContent"))
        {
            throw Protected(request, cause: null);
        }

        try
        {
            _reader = new BinaryWorkbookReader(file.Stream);
        }
        catch (NotSupportedException e)
        {
            throw request.Unsupported("is protected by a password. Save a copy without one.", cause: e);
        }
        catch (InvalidDataException e) when (HasStream(file, "EncryptedPackage"))
        {
            throw Protected(request, e);
        }

        while (_sheets.Count < _reader.SheetCount && (_sheets.Count == 0 || _reader.NextSheet()))
        {
            _sheets.Add(new Sheet(_sheets.Count, _reader.SheetName, _reader.IsSheetHidden));
        }

        _nextUnread = _sheets.Count;
    }

    public override IReadOnlyList<Sheet> Sheets => _sheets;

    public override double Progress => _progress;

    public override IEnumerable<SheetRow> ReadRows(Sheet sheet, LineList? misplaced = null)
    {
        GoTo(sheet.Index);
        var number = 0;
        while (_reader.ReadRow() is { } cells)
        {
            number++;
            _progress = (double)number / Math.Max(number, _reader.RowCount);
            var used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            yield return new SheetRow(new Row(number, [.. cells.Take(used)]), Formulas: []);
        }
    }

    public override IEnumerable<CellRange> ReadMerges(Sheet sheet) =>
        _reader.Merges.Select(merge => new CellRange(
            new CellAddress(merge.Top + 1, merge.Left),
            new CellAddress(merge.Bottom + 1, merge.Right)
        ));

    public override void Dispose() => _reader.Dispose();

    private static XriException Protected(TableRequest request, Exception? cause) =>
        request.Unsupported(
            "is protected by rights management or a sensitivity label. Save a copy without that protection.",
            cause: cause
        );

    /// <summary>Whether a compound file has a stream of this name. Each directory entry starts with one.</summary>
    private static bool HasStream(OpenedFile file, string name)
    {
        if (file.Signature != FileSignature.CompoundFile)
        {
            return false;
        }

        var wanted = Encoding.Unicode.GetBytes(name + '\0');
        var entry = new byte[DirectoryEntryLength];
        file.Stream.Position = 0;
        while (file.Stream.Read(entry, 0, entry.Length) == entry.Length)
        {
            if (entry[0] == wanted[0] && entry.Take(wanted.Length).SequenceEqual(wanted))
            {
                return true;
            }
        }

        return false;
    }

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
