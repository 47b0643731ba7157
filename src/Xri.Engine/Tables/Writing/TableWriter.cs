namespace Xri.Engine.Tables.Writing;

/// <summary>How a row stands out, in a format that has colours.</summary>
internal enum RowHighlight : byte
{
    None,
    Broken,
    Duplicate,
    Repaired,
    Added,
    Removed,
    Changed,
}

/// <summary>How a column is shown, in a format that has a layout.</summary>
internal enum ColumnLook
{
    Plain,
    Wrapped,
    Hidden,
}

/// <summary>A line of a table's summary. Without a count it is a heading.</summary>
internal sealed record SummaryRow(string Label, long? Count = null, RowHighlight Highlight = RowHighlight.None);

/// <summary>
/// Writes a table whose cells no spreadsheet will run. The header must name every column, and a late row can bring a
/// new one, so the rows wait in a scratch file until <see cref="Save"/>.
/// </summary>
internal abstract class TableWriter : IDisposable
{
    private readonly List<string> _columns = [];

    protected IReadOnlyList<string> Columns => _columns;

    protected Stream Spool { get; } = Files.Guard(Path.GetTempPath(), Files.CreateScratch);

    /// <summary>Gives the new column's index. It is empty in the rows that have been written.</summary>
    public int AddColumn(string name)
    {
        _columns.Add(name);
        return _columns.Count - 1;
    }

    /// <summary>May be called at any time before <see cref="Save"/>.</summary>
    public virtual void SetLook(int column, ColumnLook look) { }

    /// <summary>The array is not kept. Cells that are null or missing are empty.</summary>
    public abstract void WriteRow(string?[] cells, RowHighlight highlight = RowHighlight.None);

    /// <summary>Writes the whole table, once. The stream stays open, and need not be able to seek.</summary>
    public abstract void Save(Stream destination, IReadOnlyList<SummaryRow> summary);

    public void Dispose() => Spool.Dispose();
}
