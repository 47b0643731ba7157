namespace Xri.Engine;

/// <summary>
/// Decides whether a file that could be anything is a table of XRIs. It takes more evidence than an import does, since
/// lines such as <c>@Override</c> and <c>$a=1</c> are valid XRIs too.
/// </summary>
internal sealed class TableRecognition(string path, XriInventoryOptions options)
{
    private const double ShareOfList = 0.5;
    private const double ShareOfUnknownFile = 0.9;

    private readonly string _extension = Files.ExtensionOf(path);

    // What the attempt has to say is held back until the file turns out to be a table.
    private List<Action>? _held = [];

    /// <summary>Whether its content, or else its name, says that it is a workbook.</summary>
    public bool IsWorkbook { get; private set; } =
        Files.ExtensionOf(path) is ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".xltx" or ".xltm" or ".ods";

    /// <summary>Whether it is a .csv or .tsv file with columns, although perhaps with none of XRIs.</summary>
    public bool IsDelimited { get; private set; }

    /// <summary>The bare XRIs in the first rows of what was too unlike a list. A search will not find them.</summary>
    public IReadOnlyList<XriReference> PassedOver { get; private set; } = [];

    private bool IsNamedAsTable => IsWorkbook || _extension is ".csv" or ".tsv";

    private bool IsNamedAsList => IsNamedAsTable || _extension is "" or ".txt" or ".lst" or ".list";

    private bool HasTableOptions => options.Column is not null || options.Delimiter is not null;

    private bool MayBeList => IsNamedAsList || HasTableOptions;

    /// <summary>The open table, or null if the file is something else.</summary>
    /// <exception cref="XriException">It cannot be read, or it is a table whose XRI column is unclear.</exception>
    public InventoryFile? OpenIfTable()
    {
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
        catch (XriException failure) when (ShowsNoTable(failure.Code))
        {
            IsDelimited = IsNamedAsTable && failure.Code == XriErrorCode.ColumnNotFound;
            return null;
        }

        IsWorkbook = file.File.Layout.IsWorkbook;
        IsDelimited = IsNamedAsTable && file.File.Layout.Delimiter is not null;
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

    private bool ShowsNoTable(XriErrorCode code) =>
        code switch
        {
            XriErrorCode.ColumnNotFound => options.Column is null || !IsNamedAsTable,
            XriErrorCode.AmbiguousColumn => !MayBeList,
            XriErrorCode.UnsupportedFile or XriErrorCode.WorkbookTooLarge => !IsWorkbook,
            _ => false,
        };

    private bool HoldsXris(InventoryFile file)
    {
        var layout = file.File.Layout;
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
            var isConfirmed = IsNamedAsList && HasTableOptions && bare.Count > 0;
            return isConfirmed || (cells.Count > 0 && cells.Count(IsEntryOfList) >= cells.Count * ShareOfList);
        }

        // A search finds more, unless XRIs lack their scheme or would run on into the next cell.
        var hasDelimiter =
            layout.Delimiter is ',' or ';' || xris.Exists(cell => RowAudit.FindDelimiter(cell.Input) >= 0);
        return (hasDelimiter || bare.Count > 0) && xris.Count > 0 && xris.Count >= cells.Count * ShareOfUnknownFile;
    }

    // A broken cell with a scheme may be a sentence that opens with an XRI, which a search would find.
    private static bool IsEntryOfList(JudgedCell cell) => cell.Verdict.Xri is not null || OpensWithName(cell.Input);

    private static bool IsUnmistakable(JudgedCell cell) =>
        cell.Verdict is { Xri: not null, IsRepaired: false }
        && (cell.Input.HasPrefix("xri:") || OpensWithName(cell.Input));
}
