namespace Xri.Engine;

/// <summary>The first rows of a file as one delimiter would split them, and the evidence that they give.</summary>
internal sealed class Sample
{
    private const int MostTitleRows = 20;

    private static readonly string[] s_columnNames = ["xri", "iname", "inumber", "identifier", "id", "uri", "name", "value", "address"];
    private static readonly string[] s_placeholders = ["na", "none", "null", "unknown", "tbd", "missing"];

    private readonly string _wantedName;

    public Sample(IEnumerable<Line> lines, char? delimiter, string? column)
    {
        Delimiter = delimiter;
        _wantedName = column?.Trim() ?? "Xri";
        Rows = [.. RowReader.Read(lines, delimiter).Select(row => row with { Cells = [.. row.Cells.Select(SpreadsheetCells.Clean)] })];
        Data = [.. Rows.Where(row => Array.Exists(row.Cells, HoldsXri))];
        NamedHeader = Rows.Take(MostTitleRows).TakeWhile(row => !Array.Exists(row.Cells, IsAbsoluteXri))
            .Where(row => Array.Exists(row.Cells, IsWantedName)).OrderByDescending(FilledCells).Cast<Row?>().FirstOrDefault();

        var body = Data.Count > 0 ? Data : Rows;
        var commonest = body.GroupBy(row => row.Cells.Length).OrderByDescending(group => group.Count()).ThenByDescending(group => group.Key).FirstOrDefault();
        Width = commonest?.Key ?? 1;
        Consistency = commonest is null ? 0 : (double)commonest.Count() / body.Count;
    }

    public char? Delimiter { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The rows that have something like an XRI in them.</summary>
    public IReadOnlyList<Row> Data { get; }

    /// <summary>A row near the top that names the wanted column.</summary>
    public Row? NamedHeader { get; }

    /// <summary>The commonest number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The share of rows that have <see cref="Width"/> cells.</summary>
    public double Consistency { get; }

    public int ValidRows => Data.Count(row => Array.Exists(row.Cells, IsAbsoluteXri));

    /// <summary>The rows above the first XRI: titles, the header, or broken rows.</summary>
    public IEnumerable<Row> Preamble => Rows.Take(MostTitleRows).TakeWhile(row => Data.Count == 0 || row.Line < Data[0].Line);

    public static bool HoldsXri(string cell) => SpreadsheetCells.LooksLikeXri(cell) || SpreadsheetCells.IsError(cell);

    public static bool IsAbsoluteXri(string cell) =>
        SpreadsheetCells.LooksLikeXri(cell) && (XriReference.IsValid(cell) || XriReference.IsValid(cell, XriSyntax.V2));

    public static int FilledCells(Row row) => row.Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether a cell is one of the usual names for a column of identifiers.</summary>
    public static bool IsUsualName(string cell) => LettersOf(cell) is var name && s_columnNames.Any(usual => name == usual || name == usual + "s");

    /// <summary>Whether a cell could be a column's name, as opposed to a broken or missing XRI.</summary>
    public static bool CouldBeName(string cell) => cell.Contains("xri", StringComparison.OrdinalIgnoreCase)
        || (cell.Any(char.IsLetter) && !cell.Any(c => "/@:%=".Contains(c)) && !s_placeholders.Contains(LettersOf(cell)));

    public bool IsWantedName(string cell) => cell.EqualsIgnoreCase(_wantedName);

    private static string LettersOf(string cell) => string.Concat(cell.Where(c => c is not (' ' or '-' or '_' or '.'))).ToLowerInvariant();
}
