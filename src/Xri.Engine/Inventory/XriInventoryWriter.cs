using Xri.Engine.Inventory;
using Xri.Engine.Tables.Writing;

namespace Xri.Engine;

/// <summary>
/// Writes items as text or a workbook that a spreadsheet opens safely and <see cref="XriInventoryReader"/> reads back.
/// The file is untouched until <see cref="Commit"/>, so it may be the one that the items are coming from.
/// </summary>
public sealed class XriInventoryWriter : IDisposable
{
    private const string SheetName = "Inventory";

    // Programs would try to open a file with such a name in another format.
    private static readonly string[] s_otherFormats =
        ".xlsx .xlsm .xlsb .xls .xltx .ods .fods .json .jsonl .yaml .yml .xml .clixml .html .htm .pdf .zip .gz".Split(
            ' '
        );

    private readonly string _path;
    private readonly XriInventoryWriterOptions _options;
    private readonly TableWriter _table;
    private readonly AtomicFile _file;
    private readonly SummarySheet? _summary;
    private readonly ColumnLooks? _looks;
    private readonly Dictionary<string, int> _userColumns = new(StringComparer.OrdinalIgnoreCase);
    private string?[] _cells = new string?[InventoryColumns.Own.Count];

    // Rows mostly have the columns of the row before, so those are kept with their places in the file.
    private (string Name, int Index)[] _lastColumns = [];

    /// <summary>Writes delimited text, whatever the file's name.</summary>
    /// <exception cref="XriException">The file cannot be written, or exists and may not be overwritten.</exception>
    public XriInventoryWriter(string path, char delimiter = ',', bool overwrite = true)
        : this(path, new XriInventoryWriterOptions { Delimiter = delimiter, Overwrite = overwrite }) { }

    /// <summary>Writes the format that the options, or else the file's name, ask for.</summary>
    /// <exception cref="XriException">The file cannot be written, or exists and may not be overwritten.</exception>
    public XriInventoryWriter(string path, XriInventoryWriterOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        RequireFreeName(path, options.Overwrite);
        _path = path;
        _options = options;
        RequireOwnWorkbook();
        _table = Files.Guard(Path.GetTempPath(), () => CreateTable(path, options));
        _summary = _table is WorkbookWriter ? new SummarySheet() : null;
        _looks = _table is WorkbookWriter ? new ColumnLooks() : null;
        try
        {
            _file = Files.Guard(path, () => new AtomicFile(path));
        }
        catch
        {
            _table.Dispose();
            throw;
        }

        foreach (var column in InventoryColumns.Own)
        {
            _table.AddColumn(column.Name);
        }
    }

    /// <summary>How many items have been added.</summary>
    public long Count { get; private set; }

    /// <summary>Adds an item. <see cref="XriInventoryConverter"/> makes items of rows that are in memory.</summary>
    /// <exception cref="XriException">The row cannot be stored.</exception>
    public void Add(XriInventoryItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        Add(item, item.GetColumns());
    }

    /// <summary>Adds an item with other columns in place of its own. Any row may bring a new column.</summary>
    /// <exception cref="XriException">The row cannot be stored.</exception>
    public void Add(XriInventoryItem item, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        ArgumentNullException.ThrowIfNull(item);
        ArgumentNullException.ThrowIfNull(columns);
        if (!AreLastColumns(columns))
        {
            PlaceColumns(columns);
        }

        for (var i = 0; i < InventoryColumns.Own.Count; i++)
        {
            _cells[i] = InventoryColumns.Own[i].Read(item);
        }

        for (var i = 0; i < columns.Count; i++)
        {
            _cells[_lastColumns[i].Index] = columns[i].Value;
        }

        try
        {
            _table.WriteRow(_cells, _summary?.Add(item, columns) ?? RowHighlight.None);
        }
        catch (Exception failure) when (Files.IsFileFailure(failure))
        {
            throw Files.Describe(_path, failure);
        }

        _looks?.Add(item, columns);
        Count++;
    }

    /// <summary>Puts the finished file in place, in one step.</summary>
    /// <exception cref="XriException">The file cannot be written.</exception>
    public void Commit()
    {
        var userColumns = _userColumns.OrderBy(column => column.Value).Select(column => column.Key);
        _looks?.Apply(_table, [.. InventoryColumns.Own.Select(column => column.Name), .. userColumns]);
        Files.Guard(_path, () => _table.Save(_file.Stream, _summary?.ToRows() ?? []));

        // Someone may have added a sheet during a long job.
        RequireOwnWorkbook();
        Files.Guard(_path, () => _file.Commit(_options.Overwrite));
        WarnIfMisnamed();
    }

    /// <summary>Without a <see cref="Commit"/>, leaves the file as it was.</summary>
    public void Dispose()
    {
        _file.Dispose();
        _table.Dispose();
    }

    private static void RequireFreeName(string path, bool overwrite)
    {
        var isFolder = Directory.Exists(path);
        if (isFolder || (!overwrite && File.Exists(path)))
        {
            var kind = isFolder ? " as a folder" : "";
            var cause = $"{DisplayText.Quote(path)} already exists{kind}. Choose another name.";
            throw new XriException(XriErrorCode.FileExists, cause);
        }
    }

    private static TableWriter CreateTable(string path, XriInventoryWriterOptions options)
    {
        if (options.Delimiter is not (null or ',' or ';' or '\t'))
        {
            const string Cause = "An exported inventory is divided by commas, semicolons or tabs.";
            throw new XriException(XriErrorCode.InvalidInput, Cause);
        }

        if (options.Delimiter is { } delimiter)
        {
            return new DelimitedWriter(delimiter);
        }

        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xlsx" => new WorkbookWriter(SheetName, options.Warn),
            ".tsv" => new DelimitedWriter('\t'),
            _ => new DelimitedWriter(','),
        };
    }

    private static bool IsOwnHeader(IReadOnlyList<string> header) =>
        InventoryColumns.OwnAmong(header).Count * 2 > InventoryColumns.Own.Count;

    private void RequireOwnWorkbook()
    {
        if (_options.KeepOtherWorkbooks && WorkbookWriter.FindForeignContent(_path, SheetName, IsOwnHeader) is { } loss)
        {
            var cause = $"{DisplayText.Quote(_path)} was left as it is, because it {loss}. Choose another name.";
            throw new XriException(XriErrorCode.FileExists, cause) { Remedy = InventoryRemedies.ReplaceWorkbook };
        }
    }

    private void WarnIfMisnamed()
    {
        var extension = Path.GetExtension(_path).ToLowerInvariant();
        if (_table is DelimitedWriter && s_otherFormats.Contains(extension))
        {
            _options.Warn?.Invoke(
                $"{DisplayText.Quote(_path)} holds CSV text, although its name ends in {extension}. Only a name that "
                    + "ends in .xlsx, with no delimiter given, makes a workbook."
            );
        }
    }

    private bool AreLastColumns(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        if (columns.Count != _lastColumns.Length)
        {
            return false;
        }

        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].Key != _lastColumns[i].Name)
            {
                return false;
            }
        }

        return true;
    }

    private void PlaceColumns(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var names = new UserColumnNames();
        _lastColumns = [.. columns.Select(column => (column.Key, IndexOf(names.Add(column.Key))))];
        _cells = new string?[InventoryColumns.Own.Count + _userColumns.Count];
    }

    private int IndexOf(string name)
    {
        if (!_userColumns.TryGetValue(name, out var index))
        {
            index = _table.AddColumn(name);
            _userColumns.Add(name, index);
        }

        return index;
    }
}

/// <summary>How to write an inventory.</summary>
public sealed record XriInventoryWriterOptions
{
    /// <summary>
    /// A comma, a semicolon or a tab. If it is null, the file's name decides: <c>.xlsx</c> gives a workbook,
    /// <c>.tsv</c> gives tabs, and any other gives commas.
    /// </summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether an existing file may be replaced.</summary>
    public bool Overwrite { get; init; } = true;

    /// <summary>Whether to refuse to replace a workbook that is not an export, or has had a sheet added.</summary>
    public bool KeepOtherWorkbooks { get; init; }

    /// <summary>Hears of what the format cannot hold, such as a cell that is too long for a workbook.</summary>
    public Action<string>? Warn { get; init; }
}
