namespace Xri.Engine;

/// <summary>How a file's rows are to be read.</summary>
/// <param name="Delimiter">Null for a plain list.</param>
/// <param name="Header">The columns' names as written, which may be blank or repeat. Without a header row they are all blank.</param>
/// <param name="XriColumn">The index of the column that holds the XRIs.</param>
/// <param name="LastSkippedLine">Data starts after this line.</param>
internal sealed record TableLayout(char? Delimiter, IReadOnlyList<string> Header, int XriColumn, long LastSkippedLine)
{
    public bool HasHeader => Header.Any(name => name.Length > 0);

    public int IndexOf(string name) => Header.ToList().FindIndex(name.EqualsIgnoreCase);

    public string NameOf(int column) =>
        column < Header.Count && Header[column].Length > 0 ? Header[column] : $"Column{column + 1}";
}
