namespace Xri.Engine.Tables;

/// <summary>
/// The first rows of a sheet, or of a file as one delimiter splits it, and the evidence that they give.
/// </summary>
internal sealed class Sample
{
    private const int MostTitleRows = 20;

    private int? _validRows;

    public Sample(IEnumerable<Row> rows, TableRequest request, char? delimiter = null)
    {
        Delimiter = delimiter;
        Rows = [.. rows.Select(row => row with { Cells = Array.ConvertAll(row.Cells, SpreadsheetCells.Clean) })];
        XriColumns = XriColumnFinder.FindLikely(Rows);
        Data = [.. Rows.Where(row => XriColumns.Any(column => XriColumnFinder.MayHoldXri(row[column])))];
        Preamble = [.. Rows.Take(MostTitleRows).TakeWhile(IsAboveData)];

        // The first row with an XRI is a candidate too, because a column's name may look like one.
        var top = Rows.Take(Preamble.Count + 1).ToList();
        var known = First(top.Where(row => request.IsKnownHeader?.Invoke(row.Cells) == true));
        var named = top.Where(row => NamesColumn(row, XriColumnFinder.WantedName(request.Options)));
        HasKnownHeader = known is not null;
        NamedHeader = known ?? First(named.OrderByDescending(row => row.FilledCells));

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

    /// <summary>The rows above the first XRI: titles, the header, or broken rows.</summary>
    public IReadOnlyList<Row> Preamble { get; }

    /// <summary>A row near the top that names the wanted column, or that the caller knows.</summary>
    public Row? NamedHeader { get; }

    public bool HasKnownHeader { get; }

    /// <summary>The commonest number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The share of rows that have <see cref="Width"/> cells.</summary>
    public double Consistency { get; }

    public int ValidRows => _validRows ??= Data.Count(row => Array.Exists(row.Cells, IsAbsoluteXri));

    public bool HasSeveralColumns => Rows.Any(row => row.FilledCells > 1);

    public static Row? First(IEnumerable<Row> rows) => rows.Cast<Row?>().FirstOrDefault();

    /// <summary>Reads as many rows as a sample holds, which is fewer if they are long.</summary>
    public static List<Row> Take(IEnumerator<Row> rows)
    {
        var taken = new List<Row>();
        var size = 0L;
        while (taken.Count < TableFile.SampleRows && size <= TableLimits.RowLength && rows.MoveNext())
        {
            taken.Add(rows.Current);
            size += rows.Current.Size;
        }

        return taken;
    }

    /// <summary>Whether a row spans the table as a header does, and a title does not.</summary>
    public bool IsWide(Row row) => row.Cells.Length >= Width - 1 && row.FilledCells >= 2;

    private static bool IsAbsoluteXri(string cell) =>
        SpreadsheetCells.LooksLikeXri(cell) && (XriReference.IsValid(cell) || XriReference.IsValid(cell, XriSyntax.V2));

    private bool IsAboveData(Row row) => Data.Count == 0 || row.Line < Data[0].Line;

    private bool NamesColumn(Row row, string name)
    {
        // A number chooses a column by its place, and a row that happens to hold that number is still a row.
        var column = Array.FindIndex(row.Cells, name.EqualsIgnoreCase);
        if (column < 0 || name.All(char.IsAsciiDigit))
        {
            return false;
        }

        return IsAboveData(row)
            || Rows.Count == 1
            || Rows.Any(below => below.Line > row.Line && XriColumnFinder.MayHoldXri(below[column]));
    }
}
