namespace Xri.Engine;

/// <summary>The first rows of a file as one delimiter would split them, and the evidence that they give.</summary>
internal sealed class Sample
{
    private const int MostTitleRows = 20;
    private const int MostColumns = 1000;

    private static readonly string[] s_columnNames =
    [
        "xri",
        "iname",
        "inumber",
        "identifier",
        "id",
        "uri",
        "name",
        "value",
        "address",
    ];
    private static readonly string[] s_placeholders = ["na", "none", "null", "unknown", "tbd", "missing"];

    private readonly string _wantedName;

    public Sample(IEnumerable<Line> lines, char? delimiter, string? column)
    {
        Delimiter = delimiter;
        _wantedName = column?.Trim() ?? "Xri";
        Rows =
        [
            .. RowReader
                .Read(lines, delimiter)
                .Select(row => row with { Cells = [.. row.Cells.Select(SpreadsheetCells.Clean)] }),
        ];
        XriColumns = FindXriColumns([.. Rows.Where(row => Array.Exists(row.Cells, HoldsXri))]);
        Data = [.. Rows.Where(row => XriColumns.Any(column => HoldsXri(row[column])))];
        NamedHeader = IsExport
            ? Rows[0]
            : Rows.Take(Preamble.Count() + 1)
                .Where(NamesWantedColumn)
                .OrderByDescending(FilledCells)
                .Cast<Row?>()
                .FirstOrDefault();

        var body = Data.Count > 0 ? Data : Rows;
        var commonest = body.GroupBy(row => row.Cells.Length)
            .OrderByDescending(group => group.Count())
            .ThenByDescending(group => group.Key)
            .FirstOrDefault();
        Width = commonest?.Key ?? 1;
        Consistency = commonest is null ? 0 : (double)commonest.Count() / body.Count;
    }

    public char? Delimiter { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The columns that could hold the XRIs.</summary>
    public IReadOnlyList<int> XriColumns { get; }

    /// <summary>The rows that have something like an XRI in one of those.</summary>
    public IReadOnlyList<Row> Data { get; }

    /// <summary>A row near the top that names the wanted column.</summary>
    public Row? NamedHeader { get; }

    /// <summary>Whether the first row is the header of an exported inventory, which leaves nothing to guess.</summary>
    public bool IsExport => Rows is [var first, ..] && InventoryColumns.IsExport(first.Cells);

    /// <summary>The commonest number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The share of rows that have <see cref="Width"/> cells.</summary>
    public double Consistency { get; }

    public int ValidRows => Data.Count(row => Array.Exists(row.Cells, IsAbsoluteXri));

    /// <summary>The rows above the first XRI: titles, the header, or broken rows.</summary>
    public IEnumerable<Row> Preamble =>
        Rows.Take(MostTitleRows).TakeWhile(row => Data.Count == 0 || row.Line < Data[0].Line);

    public static bool HoldsXri(string cell) => SpreadsheetCells.LooksLikeXri(cell) || SpreadsheetCells.IsError(cell);

    public static bool IsAbsoluteXri(string cell) =>
        SpreadsheetCells.LooksLikeXri(cell) && (XriReference.IsValid(cell) || XriReference.IsValid(cell, XriSyntax.V2));

    public static int FilledCells(Row row) => row.Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether a cell is one of the usual names for a column of identifiers.</summary>
    public static bool IsUsualName(string cell) =>
        LettersOf(cell) is var name && s_columnNames.Any(usual => name == usual || name == usual + "s");

    /// <summary>Whether a cell could be a column's name, as opposed to a broken or missing XRI.</summary>
    public static bool CouldBeName(string cell) =>
        cell.Contains("xri", StringComparison.OrdinalIgnoreCase)
        || (
            cell.Any(char.IsLetter) && !cell.Any(c => "/@:%=".Contains(c)) && !s_placeholders.Contains(LettersOf(cell))
        );

    public bool IsWantedName(string cell) => cell.EqualsIgnoreCase(_wantedName);

    /// <summary>The columns in which most values are like XRIs, or failing that, any is.</summary>
    private static List<int> FindXriColumns(List<Row> rows)
    {
        var counts = Enumerable
            .Range(0, Math.Min(rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max(), MostColumns))
            .Select(column =>
                (
                    Column: column,
                    Xris: rows.Count(row => HoldsXri(row[column])),
                    Filled: rows.Count(row => row[column].Length > 0)
                )
            )
            .Where(count => count.Xris > 0)
            .ToList();
        var likely = counts.FindAll(count => count.Xris * 2 >= count.Filled && count.Xris * 4 > rows.Count);
        return [.. (likely.Count > 0 ? likely : counts).Select(count => count.Column)];
    }

    // Other names in a header may look like XRIs. Such a row is still the header if there are XRIs below the wanted name.
    private bool NamesWantedColumn(Row row) =>
        Array.FindIndex(row.Cells, IsWantedName) is >= 0 and var column
        && (
            Data.Count == 0
            || row.Line < Data[0].Line
            || Rows.Count == 1
            || Rows.Any(below => below.Line > row.Line && HoldsXri(below[column]))
        );

    private static string LettersOf(string cell) =>
        string.Concat(cell.Where(c => c is not (' ' or '-' or '_' or '.'))).ToLowerInvariant();
}
