using System.Text.RegularExpressions;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Text;
using Xri.Engine.Tables.Workbooks;

namespace Xri.Engine.Inventory.Updating;

/// <summary>
/// Decides whether a file that could be anything is a table of XRIs. It takes more evidence than an import does, since
/// lines such as <c>@Override</c> and <c>$a=1</c> are valid XRIs too.
/// </summary>
internal sealed class TableRecognition(string path, XriInventoryOptions options)
{
    private const double ShareOfList = 0.5;
    private const double ShareOfUnknownFile = 0.9;

    private const int HeadLength = 8 * 1024;
    private const int MostColumnsOfUnknownFile = 100;

    private static readonly Regex s_cellWithXri = new(@"(?i)(^|[,;\t|])[ ""'=]{0,8}(xri:|[=@][\w!(:\x80-\xFF]|!!)");

    private readonly string _extension = Files.ExtensionOf(path);

    // What the attempt has to say is held back until the file turns out to be a table.
    private List<Action>? _held = [];

    /// <summary>Whether its content, or else its name, says that it is a workbook.</summary>
    public bool IsWorkbook { get; private set; } = IsNamedAsWorkbook(path);

    /// <summary>Whether it is a .csv or .tsv file with columns, although perhaps with none of XRIs.</summary>
    public bool IsDelimited { get; private set; }

    /// <summary>The bare XRIs in the first rows of what was too unlike a list. A search will not find them.</summary>
    public IReadOnlyList<XriReference> PassedOver { get; private set; } = [];

    private bool IsNamedAsTable => IsWorkbook || _extension is ".csv" or ".tsv";

    private bool IsNamedAsList => IsNamedAsTable || _extension is "" or ".txt" or ".lst" or ".list";

    private bool HasTableOptions => options.Column is not null || options.Delimiter is not null;

    private bool MayBeList => IsNamedAsList || HasTableOptions;

    public static bool IsNamedAsWorkbook(string path) =>
        Files.ExtensionOf(path) is ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".xltx" or ".xltm" or ".ods";

    /// <summary>The open table, or null if the file is something else.</summary>
    /// <exception cref="XriException">It cannot be read, or it is a table whose XRI column is unclear.</exception>
    public InventoryFile? OpenIfTable()
    {
        if (!MayBeList && !Files.Guard(path, OpensLikeTable))
        {
            return null;
        }

        InventoryFile file;
        try
        {
            file = new InventoryFile(
                path,
                options with
                {
                    Warn = Hold(options.Warn),
                    Hint = Hold(options.Hint),
                    Trace = Hold(options.Trace),
                }
            );
        }
        catch (XriException failure) when (ShowsNoTable(failure))
        {
            IsDelimited = IsNamedAsTable && failure.Code == XriErrorCode.ColumnNotFound;
            return null;
        }

        IsWorkbook = file.Table.Layout.IsWorkbook;
        IsDelimited = IsNamedAsTable && file.Table.Layout.Delimiter is not null;
        if (!HoldsXris(file))
        {
            file.Dispose();
            return null;
        }

        _held!.ForEach(report => report());
        _held = null;
        return file;
    }

    private static bool OpensWithName(string cell) =>
        cell is ['=' or '@', var first, ..]
            ? char.IsLetterOrDigit(first) || first is '!' or '(' or ':'
            : cell.HasPrefix("!!");

    /// <summary>A quick look that spares most files of a tree the search for a layout.</summary>
    private bool OpensLikeTable()
    {
        using var file = OpenedFile.Open(path);
        if (file.Signature != FileSignature.None)
        {
            return Workbook.IsWorkbook(file);
        }

        // Without its mark and its zeros, UTF-16 shows the same ASCII as any other encoding.
        TextEncodings.FromMark(file.Head, out var markLength);
        var head = Files.ReadAtMost(file.Stream, HeadLength).Skip(markLength).Where(b => b != 0).Select(b => (char)b);
        var lines = new string([.. head]).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Count(s_cellWithXri.IsMatch) * 4 >= lines.Length;
    }

    private Action<string> Hold(Action<string>? report) =>
        message =>
        {
            if (_held is null)
            {
                report?.Invoke(message);
                return;
            }

            _held.Add(() => report?.Invoke(message));
        };

    private bool ShowsNoTable(XriException failure) =>
        failure.Code switch
        {
            // A search would get past the zero bytes in a list, but miss its bare XRIs.
            _ when failure.Remedy == TableRemedies.NameEncoding && IsNamedAsList && _extension != "" => false,
            XriErrorCode.ColumnNotFound => options.Column is null || !IsNamedAsTable,
            XriErrorCode.AmbiguousColumn => !MayBeList,
            XriErrorCode.UnsupportedFile or XriErrorCode.WorkbookTooLarge => !IsWorkbook,
            _ => false,
        };

    private bool HoldsXris(InventoryFile file)
    {
        var layout = file.Table.Layout;
        var isChosen = options.Column is not null || layout.NameOf(layout.XriColumn).EqualsIgnoreCase("Xri");
        if (file.Table is ExportedTable || (IsNamedAsTable && isChosen))
        {
            return true;
        }

        // In a table, a row may lack an XRI. In other files, such a row is a sign of something else.
        // A comment is a sign of neither.
        var isSurelyTable = IsNamedAsTable || (MayBeList && isChosen && layout.Header.Count > 1);
        var cells = file.FirstRows.Select(file.Judge).Where(cell => cell.Input.Length > 0 || !isSurelyTable).ToList();
        cells.RemoveAll(cell => cell.Input.HasPrefix("# "));
        var xris = cells.FindAll(IsUnmistakable);
        var bare = xris.FindAll(cell => !cell.Input.HasPrefix("xri:"));
        if (MayBeList)
        {
            PassedOver = bare.ConvertAll(cell => cell.Verdict.Xri!);
            var isConfirmed = IsNamedAsList && HasTableOptions && cells.Exists(IsBareXri);
            return isConfirmed || (cells.Count > 0 && cells.Count(IsEntryOfList) >= cells.Count * ShareOfList);
        }

        // A line of code has commas too.
        if (layout.Header.Count > MostColumnsOfUnknownFile || (layout.Header.Count > 1 && cells.Count < 2 && !isChosen))
        {
            return false;
        }

        // A search finds more, unless XRIs lack their scheme or would run on into the next cell.
        var hasDelimiter =
            layout.Delimiter is ',' or ';' || xris.Exists(cell => RowAudit.FindDelimiter(cell.Input) >= 0);
        return (hasDelimiter || bare.Count > 0) && xris.Count > 0 && xris.Count >= cells.Count * ShareOfUnknownFile;
    }

    // A broken cell with a scheme may be a sentence that opens with an XRI, which a search would find.
    // Stars, rules and $HOME are valid too, but a list is not made of them.
    private static bool IsEntryOfList(JudgedCell cell) =>
        cell.Verdict.Xri?.Xri switch
        {
            null => OpensWithName(cell.Input),
            ['+', var first, ..] => char.IsLetter(first),
            ['(', '+' or '=' or '@', ..] => true,
            var xri => xri.HasPrefix("xri:") || OpensWithName(xri),
        };

    private static bool IsBareXri(JudgedCell cell) => cell.Verdict.Xri?.Xri.HasPrefix("xri:") == false;

    private static bool IsUnmistakable(JudgedCell cell) =>
        cell.Verdict is { Xri: not null, IsRepaired: false }
        && (cell.Input.HasPrefix("xri:") || OpensWithName(cell.Input));
}
