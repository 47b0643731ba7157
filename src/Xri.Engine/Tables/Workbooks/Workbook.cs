using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Xri.Engine.Tables.Workbooks;

/// <param name="Index">Its place among the workbook's sheets, from 0.</param>
/// <param name="Name">What its tab says.</param>
/// <param name="IsHidden">Whether its tab is hidden.</param>
internal sealed record Sheet(int Index, string Name, bool IsHidden);

/// <summary>A row as the user sees it, and the formulas behind its cells.</summary>
internal readonly record struct SheetRow(Row Row, Formula[] Formulas);

/// <summary>A workbook of any format. Only one of its sheets can be read at a time.</summary>
internal abstract class Workbook : IDisposable
{
    private const int Mebibyte = 1024 * 1024;

    public abstract IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>How much of the current sheet has been read, from 0 to 1.</summary>
    public abstract double Progress { get; }

    /// <summary>Whether a file begins as a workbook does. Excel 2 to 4 wrote bare records, with no container.</summary>
    public static bool IsWorkbook(OpenedFile file) =>
        file.Signature is FileSignature.Zip or FileSignature.CompoundFile
        || file.Head is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 0x00 or 0x05 or 0x10, 0 or 1, ..];

    /// <summary>Whether a file is a workbook saved as markup, as web applications do under the name .xls.</summary>
    public static bool IsMarkup(OpenedFile file, string path)
    {
        const string Opening = @"^\s*(<(\?xml|!|html|head|meta|style|body|div|table|(ss:)?Workbook)|MIME-Version:)";
        const string Signs = @"office:(excel|spreadsheet)|Excel\.Sheet|X-Document-Type: Workbook";
        const string SylkOrDif = @"^(ID;P(WXL|S?CALC(OOO|3))|TABLE\r?\n0,1\r?\n)";

        // Leaving out zeros and high bytes undoes UTF-16 and any byte-order mark.
        var head = Encoding.ASCII.GetString([.. file.Head.Where(b => b is > 0 and < 0x80)]);
        if (head.TrimStart() is not ['<' or 'M' or 'I' or 'T', ..])
        {
            return false;
        }

        var isMeantForExcel = Path.GetExtension(path).HasPrefix(".xls") || Regex.IsMatch(head, Signs);
        return Regex.IsMatch(head, SylkOrDif)
            || (
                isMeantForExcel && Regex.IsMatch(head, Opening, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)
            );
    }

    /// <summary>The file must stay open for as long as the workbook is used.</summary>
    public static Workbook Open(OpenedFile file, TableRequest request)
    {
        if (file.Signature != FileSignature.Zip)
        {
            return new BinaryWorkbook(file, request);
        }

        var package = new XlsxPackage(file.Stream, request);
        if (!package.IsBinary)
        {
            return new XlsxWorkbook(package, request);
        }

        using (package)
        {
            package.RequireHeld(package.Find("sharedStrings"), "texts");
            package.RequireHeld(package.Find("styles"), "styles");
        }

        return new BinaryWorkbook(file, request);
    }

    /// <summary>Runs code that reads a workbook, so that any failure is an <see cref="XriException"/>.</summary>
    public static T Guard<T>(TableRequest request, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is InvalidDataException or XmlException)
        {
            throw request.Unsupported($"is damaged, or is not an Excel workbook: {e.Message}", cause: e);
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            throw Files.Describe(request.Path, e);
        }
    }

    public static XriException TooLarge(TableRequest request, string predicate, long bytes) =>
        TooLarge(request, $"{predicate} the limit of {DisplayText.Number(bytes / Mebibyte)} MiB");

    public static XriException TooLarge(TableRequest request, string predicate) =>
        new(XriErrorCode.WorkbookTooLarge, $"{request.File} {predicate}. Save the sheet as CSV, and read that.");

    /// <param name="sheet">One of <see cref="Sheets"/>.</param>
    /// <param name="misplaced">Gets the rows that are stored out of order, and so could not keep their numbers.</param>
    public abstract IEnumerable<SheetRow> ReadRows(Sheet sheet, LineList? misplaced = null);

    /// <summary>The merged cells of the sheet that is being read.</summary>
    public abstract IEnumerable<CellRange> ReadMerges(Sheet sheet);

    public abstract void Dispose();
}
