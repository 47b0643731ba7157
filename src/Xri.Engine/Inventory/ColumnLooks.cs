namespace Xri.Engine;

/// <summary>Lays out an exported sheet, to show only the columns that tell a reader something.</summary>
internal sealed class ColumnLooks
{
    private static readonly string[] s_prose =
    [
        "Error",
        "ResolutionError",
        "ResponseError",
        "AuditFindings",
        "ChangedColumns",
    ];

    private readonly HashSet<string> _shown = ["Line", "Input"];
    private XriInventoryItem? _first;

    public void Add(XriInventoryItem item)
    {
        _first ??= item;
        ShowIf(item.IsValid && item.Xri != item.Input, "Xri");
        ShowIf(!item.IsValid, "Error");
        ShowIf(item.DuplicateOfLine is not null, "DuplicateOfLine");
        ShowIf(item.DuplicateOfFile is not null, "DuplicateOfFile");
        ShowIf(item.SourceFile != _first.SourceFile, "SourceFile");
    }

    /// <param name="table">The sheet.</param>
    /// <param name="header">Its columns, of which the first are an item's own.</param>
    public void Apply(TableWriter table, IReadOnlyList<string> header)
    {
        // A report repeats a broken row's error in its own column.
        var hasReportError = header.Contains("ResolutionError") || header.Contains("ResponseError");
        if (hasReportError)
        {
            _shown.Remove("Error");
        }

        ShowIf(!hasReportError && !header.Contains("ReferenceLine"), "IsValid");
        for (var column = 0; column < header.Count; column++)
        {
            var name = header[column];
            if (column < InventoryColumns.Own.Count && !_shown.Contains(name))
            {
                table.SetLook(column, ColumnLook.Hidden);
            }
            else if (s_prose.Contains(name))
            {
                table.SetLook(column, ColumnLook.Wrapped);
            }
        }
    }

    private void ShowIf(bool tellsSomething, string column)
    {
        if (tellsSomething)
        {
            _shown.Add(column);
        }
    }
}
