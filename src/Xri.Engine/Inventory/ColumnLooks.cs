using Xri.Engine.Tables.Writing;

namespace Xri.Engine.Inventory;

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
    private static readonly string[] s_technical = ["ResolutionErrorId", "ResponseErrorId", "ReferenceLine"];

    // These are shown if some row has more in them than its Input.
    private static readonly string[] s_optional = ["ResolvedUri", "ResolvedCanonicalId", "ReferenceInput", .. s_prose];

    private readonly HashSet<string> _shown = ["Line", "Input"];
    private XriInventoryItem? _first;

    public void Add(XriInventoryItem item, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        _first ??= item;
        ShowIf(item.IsValid && item.Xri != item.Input, "Xri");
        ShowIf(!item.IsValid, "Error");
        ShowIf(item.DuplicateOfLine is not null, "DuplicateOfLine");
        ShowIf(item.DuplicateOfFile is not null, "DuplicateOfFile");
        ShowIf(item.SourceFile != _first.SourceFile, "SourceFile");
        foreach (var column in columns)
        {
            ShowIf(s_optional.Contains(column.Key) && column.Value.HasText() && column.Value != item.Input, column.Key);
        }
    }

    /// <param name="table">The sheet.</param>
    /// <param name="header">Its columns, of which the first are an item's own.</param>
    public void Apply(TableWriter table, IReadOnlyList<string> header)
    {
        if (header.Contains("ResolutionError") || header.Contains("ResponseError"))
        {
            // A report has a verdict of its own, and repeats a broken row's error.
            _shown.Remove("Error");
        }
        else if (header.Contains("ReferenceLine"))
        {
            // In a comparison, the change says which file a row is from.
            _shown.Remove("SourceFile");
        }
        else
        {
            _shown.Add("IsValid");
        }

        for (var column = 0; column < header.Count; column++)
        {
            var name = header[column];
            var isOwn = column < InventoryColumns.Own.Count;
            var mayHide = isOwn || s_optional.Contains(name) || s_technical.Contains(name);
            if (mayHide && !_shown.Contains(name))
            {
                table.SetLook(column, ColumnLook.Hidden);
            }
            else if (s_prose.Contains(name))
            {
                table.SetLook(column, ColumnLook.Wrapped);
            }
        }
    }

    private void ShowIf(bool isWorthShowing, string column)
    {
        if (isWorthShowing)
        {
            _shown.Add(column);
        }
    }
}
