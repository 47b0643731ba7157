namespace Xri.Engine;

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
        IReadOnlyList<KeyValuePair<string, string>> difference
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

            if (before is not null && before != column.Value)
            {
                changes ??= [];
                changes.Add(new XriColumnChange(column.Key, before, column.Value));
            }
        }

        return changes?.ToCollection() ?? XriCollection<XriColumnChange>.None;
    }
}
