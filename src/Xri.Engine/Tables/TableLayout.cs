namespace Xri.Engine.Tables;

/// <summary>How a file's rows are to be read.</summary>
/// <param name="Delimiter">Null for a plain list or a workbook.</param>
/// <param name="Header">The columns' names as written, which may be blank or repeat.</param>
/// <param name="XriColumn">The index of the column that holds the XRIs.</param>
/// <param name="LastSkippedLine">Data starts after this line, which is the header's, or 0.</param>
internal sealed record TableLayout(char? Delimiter, IReadOnlyList<string> Header, int XriColumn, long LastSkippedLine)
{
    public bool IsWorkbook { get; init; }

    /// <summary>How many columns are empty to the left of a sheet's table, as far as its first rows show.</summary>
    public int Margin { get; init; }

    public bool HasHeader => Header.Any(name => name.Length > 0);

    public long? HeaderLine => LastSkippedLine > 0 ? LastSkippedLine : null;

    /// <summary>What a message calls the place of a row.</summary>
    public string LineNoun => IsWorkbook ? "row" : "line";

    public int IndexOf(string name) => Header.ToList().FindIndex(name.EqualsIgnoreCase);

    public string NameOf(int column) => ColumnNames.At(Header, column);
}

/// <summary>A text file or a sheet, whose layout has been worked out.</summary>
internal interface ITableSource : IDisposable
{
    TableLayout Layout { get; }

    /// <summary>The kind of file, in a few words.</summary>
    string Format { get; }

    /// <summary>How much has been read, from 0 to 1.</summary>
    double Progress { get; }

    /// <summary>Every row that is not blank, with the header and what is above it. They can be read once.</summary>
    IEnumerable<Row> ReadRows();
}
