using Xri.Engine.Inventory;
using Xri.Engine.Tables;

namespace Xri.Engine;

/// <summary>
/// Judges rows that are in memory as <see cref="XriInventoryReader"/> judges those of a file. Rows are numbered in the
/// order given, and duplicates are found among them all. It is not thread-safe.
/// </summary>
/// <example>
/// <code>
/// var converter = new XriInventoryConverter();
/// using var writer = new XriInventoryWriter("owners.xlsx", new XriInventoryWriterOptions());
/// writer.Add(converter.Convert([new("Xri", "=example"), new("Owner", "Sales")]));
/// writer.Commit();
/// </code>
/// </example>
public sealed class XriInventoryConverter
{
    private const string Subject = "the input";

    private readonly ItemFactory _items;

    // For each header like an export's, what its first rows have shown.
    private readonly Dictionary<string, ExportColumns> _exports = [];
    private CellJudge _judge;
    private string? _surveyedColumn;
    private long _line;

    // Rows mostly have the columns of the row before, so the last table is kept.
    private bool _statesSyntax;
    private InventoryTable? _table;

    /// <exception cref="XriException">The base XRI is relative.</exception>
    public XriInventoryConverter(XriInventoryOptions? options = null)
    {
        _items = new ItemFactory(options);
        _judge = new CellJudge(Options, Options.BaseXri?.Syntax ?? XriSyntax.V1);
    }

    /// <summary>How many rows are worth giving to <see cref="Survey"/>.</summary>
    public static int SurveySize => TableFile.SampleRows;

    private XriInventoryOptions Options => _items.Options;

    /// <summary>
    /// Lets the first rows decide, as they do in a file, which column holds the XRIs and in which version to read text
    /// that could be either. Without a survey, the column must be named in the options or be called <c>Xri</c>.
    /// </summary>
    /// <param name="texts">The first rows that are only text.</param>
    /// <param name="rows">The first rows that have named columns.</param>
    /// <exception cref="XriException">No column or several columns look like XRIs.</exception>
    public void Survey(IEnumerable<string> texts, IEnumerable<IReadOnlyList<KeyValuePair<string, string>>> rows)
    {
        ArgumentNullException.ThrowIfNull(texts);
        ArgumentNullException.ThrowIfNull(rows);
        var cells = texts.Select(SpreadsheetCells.Clean).ToList();
        var plain = new List<IReadOnlyList<KeyValuePair<string, string>>>();
        foreach (var alike in rows.GroupBy(row => KeyOf(HeaderOf(row))))
        {
            var sample = alike.Select(row => new Row(0, CellsOf(row))).ToList();
            if (FindExportColumns(LayoutOf(HeaderOf(alike.First())), sample) is null)
            {
                plain.AddRange(alike);
            }
        }

        if (plain.Count > 0)
        {
            _surveyedColumn = FindXriColumn(plain);
            _table = null;
        }

        var unstated = plain.Where(row => !StatesSyntax(row));
        cells.AddRange(unstated.Select(row => SpreadsheetCells.Clean(ValueOf(row, _surveyedColumn))));
        _judge = new CellJudge(Options, VersionSurvey.Choose(cells, Options, Subject));
    }

    /// <summary>The item for a row that is only text. Text that is not an XRI gives a broken row.</summary>
    /// <param name="text">The text.</param>
    /// <param name="syntax">The version that it is known to be in, if any.</param>
    public XriInventoryItem Convert(string text, XriSyntax syntax = XriSyntax.Auto)
    {
        ArgumentNullException.ThrowIfNull(text);
        _line++;
        var input = SpreadsheetCells.Clean(text);
        return _items.Create(new Place(File: null, _line), new JudgedCell(input, _judge.Judge(input, syntax)), []);
    }

    /// <summary>The item for a row with named columns. A copy of an item keeps its place of origin.</summary>
    /// <exception cref="XriException">There has been no survey, and the row has no column for the XRI.</exception>
    public XriInventoryItem Convert(IReadOnlyList<KeyValuePair<string, string>> row)
    {
        ArgumentNullException.ThrowIfNull(row);
        _line++;
        var cells = new Row(_line, CellsOf(row));
        if (_table is null || !HasLastHeader(row) || _statesSyntax != (_table.StatedSyntax(cells) is not null))
        {
            _statesSyntax = StatesSyntax(row);
            _table = CreateTable(LayoutOf(HeaderOf(row)), cells);
        }

        return _items.Create(
            _table.OriginOf(cells, path: null),
            _table.Judge(cells, _judge),
            _table.UserColumns(cells)
        );
    }

    private static string ValueOf(IReadOnlyList<KeyValuePair<string, string>> row, string? name) =>
        row.FirstOrDefault(field => field.Key.EqualsIgnoreCase(name)).Value ?? "";

    private static bool StatesSyntax(IReadOnlyList<KeyValuePair<string, string>> row) =>
        ValueOf(row, "Syntax").ToEnum<XriSyntax>() is not null;

    private static string[] HeaderOf(IReadOnlyList<KeyValuePair<string, string>> row) =>
        [.. row.Select(field => field.Key)];

    private static string[] CellsOf(IReadOnlyList<KeyValuePair<string, string>> row)
    {
        var cells = new string[row.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = row[i].Value ?? "";
        }

        return cells;
    }

    private static string KeyOf(IEnumerable<string> header) => string.Join("\0", header);

    private static TableLayout LayoutOf(string[] header) =>
        new(Delimiter: null, header, XriColumn: 0, LastSkippedLine: 0);

    /// <summary>The columns of an export, or null if rows with this header are not one.</summary>
    private ExportColumns? FindExportColumns(TableLayout layout, List<Row> firstRows)
    {
        if (Options.Column is not null || !InventoryColumns.IsExport(layout.Header))
        {
            return null;
        }

        var key = KeyOf(layout.Header);
        if (!_exports.TryGetValue(key, out var columns))
        {
            columns = new ExportColumns(layout, firstRows, isGuarded: false);
            _exports.Add(key, columns);
        }

        return columns.HaveExportedValues ? columns : null;
    }

    private string FindXriColumn(List<IReadOnlyList<KeyValuePair<string, string>>> rows)
    {
        var names = rows.SelectMany(row => row, (_, field) => field.Key);
        var header = names.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var sample = rows.Select((row, i) => new Row(i + 1, [.. header.Select(name => ValueOf(row, name))])).ToList();
        return header.Count == 0 ? "Xri" : header[XriColumnFinder.Find(header, sample, Options, Subject)];
    }

    private bool HasLastHeader(IReadOnlyList<KeyValuePair<string, string>> row)
    {
        var header = _table!.Layout.Header;
        var isSame = row.Count == header.Count;
        for (var i = 0; isSame && i < row.Count; i++)
        {
            isSame = row[i].Key == header[i];
        }

        return isSame;
    }

    private InventoryTable CreateTable(TableLayout layout, Row row)
    {
        if (FindExportColumns(layout, [row]) is { } own)
        {
            return new ExportedTable(layout, own, Options);
        }

        var name = _surveyedColumn ?? Options.Column ?? "Xri";
        var column = layout.IndexOf(name);
        if (column < 0 && _surveyedColumn is null)
        {
            var columns = string.Join(", ", layout.Header.Take(30).Select(DisplayText.Quote));
            var cause = $"Row {_line} has no column {DisplayText.Quote(name)}. Its columns are {columns}.";
            throw new XriException(XriErrorCode.InvalidInput, cause) { Remedy = InventoryRemedies.NameXriColumn };
        }

        // Sources such as JSON leave out an empty value. The row then has no XRI, and keeps all its columns.
        return new PlainTable(layout with { XriColumn = column }, Options) { DropsSyntax = _statesSyntax };
    }
}
