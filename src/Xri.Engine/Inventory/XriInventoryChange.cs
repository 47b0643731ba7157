using Xri.Engine.Inventory;

namespace Xri.Engine;

/// <summary>
/// One row of a comparison. The properties that an item has too are those of the row in the difference, or of the row
/// in the reference if it was removed.
/// </summary>
public sealed class XriInventoryChange
{
    private readonly XriInventoryItem? _reference;
    private readonly XriInventoryItem? _difference;

    internal XriInventoryChange(
        XriInventoryItem? reference,
        XriInventoryItem? difference,
        IReadOnlyList<string> ignored
    )
    {
        _reference = reference;
        _difference = difference;
        ChangedColumns = XriCollection<XriColumnChange>.None;
        if (reference is null || difference is null)
        {
            Change = reference is null ? XriChangeKind.Added : XriChangeKind.Removed;
            return;
        }

        ChangedColumns = XriColumnChange.Between(reference.GetColumns(), difference.GetColumns(), ignored);
        if (reference.Xri != difference.Xri)
        {
            Change = XriChangeKind.Respelled;
            return;
        }

        Change = ChangedColumns.Count > 0 ? XriChangeKind.Changed : XriChangeKind.Equal;
    }

    public XriChangeKind Change { get; }

    /// <inheritdoc cref="XriInventoryItem.Line"/>
    public long Line => Item.Line;

    /// <inheritdoc cref="XriInventoryItem.Input"/>
    public string Input => Item.Input;

    /// <inheritdoc cref="XriInventoryItem.Xri"/>
    public string? Xri => Item.Xri;

    /// <inheritdoc cref="XriInventoryItem.Syntax"/>
    public XriSyntax Syntax => Item.Syntax;

    public bool IsValid => Item.IsValid;

    /// <inheritdoc cref="XriInventoryItem.Error"/>
    public string? Error => Item.Error;

    /// <inheritdoc cref="XriInventoryItem.ErrorKind"/>
    public string? ErrorKind => Item.ErrorKind;

    /// <inheritdoc cref="XriInventoryItem.SourceFile"/>
    public string? SourceFile => Item.SourceFile;

    /// <summary>The row's line in the reference, or null if it was added.</summary>
    public long? ReferenceLine => _reference?.Line;

    /// <summary>How the reference wrote the XRI, or null if it was added.</summary>
    public string? ReferenceInput => _reference?.Input;

    /// <summary>The columns that both rows have, and in which they differ.</summary>
    public XriCollection<XriColumnChange> ChangedColumns { get; }

    private XriInventoryItem Item => _difference ?? _reference!;

    /// <summary>The row in the reference, or null if it was added.</summary>
    public XriInventoryItem? GetReferenceItem() => _reference;

    /// <summary>The row in the difference, or null if it was removed.</summary>
    public XriInventoryItem? GetDifferenceItem() => _difference;

    /// <summary>The row's other columns. Their names differ from each other and from this type's members.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> GetColumns()
    {
        var names = new UserColumnNames([
            nameof(Change),
            nameof(ReferenceLine),
            nameof(ReferenceInput),
            nameof(ChangedColumns),
            nameof(GetReferenceItem),
            nameof(GetDifferenceItem),
        ]);
        return names.Rename(Item.GetColumns());
    }

    public override string ToString() => $"{Change} {Item}";

    internal static XriInventoryChange Added(XriInventoryItem item) => new(reference: null, item, ignored: []);
}

/// <summary>What has become of a row between one inventory and another.</summary>
public enum XriChangeKind
{
    /// <summary>The reference has no equivalent XRI.</summary>
    Added,

    /// <summary>The difference has no equivalent XRI.</summary>
    Removed,

    /// <summary>The XRI is equivalent, but is written in another way. Other columns may have changed too.</summary>
    Respelled,

    /// <summary>The XRI is the same, and another column is not.</summary>
    Changed,

    /// <summary>The XRI is the same, and so is every column that both rows have.</summary>
    Equal,
}

/// <summary>A column whose value differs between two rows. Case counts.</summary>
public sealed class XriColumnChange
{
    private XriColumnChange(string name, string reference, string difference)
    {
        Name = name;
        Reference = reference;
        Difference = difference;
    }

    public string Name { get; }

    /// <summary>The value in the reference.</summary>
    public string Reference { get; }

    /// <summary>The value in the difference.</summary>
    public string Difference { get; }

    public override string ToString() => $"{Name}: '{Reference}' -> '{Difference}'";

    internal static XriCollection<XriColumnChange> Between(
        IReadOnlyList<KeyValuePair<string, string>> reference,
        IReadOnlyList<KeyValuePair<string, string>> difference,
        IReadOnlyList<string> ignored
    )
    {
        List<XriColumnChange>? changes = null;
        Dictionary<string, string>? byName = null;
        for (var i = 0; i < difference.Count; i++)
        {
            var column = difference[i];
            string? before;
            if (i < reference.Count && reference[i].Key == column.Key)
            {
                before = reference[i].Value;
            }
            else
            {
                byName ??= reference.ToDictionary(old => old.Key, old => old.Value, StringComparer.OrdinalIgnoreCase);
                before = byName.GetValueOrDefault(column.Key);
            }

            if (
                before is not null
                && before != column.Value
                && !ignored.Contains(column.Key, StringComparer.OrdinalIgnoreCase)
            )
            {
                changes ??= [];
                changes.Add(new XriColumnChange(column.Key, before, column.Value));
            }
        }

        return changes?.ToCollection() ?? XriCollection<XriColumnChange>.None;
    }
}
