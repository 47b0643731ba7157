namespace Xri.Engine;

/// <summary>Names the user's columns so that they collide neither with each other nor with an item's members.</summary>
/// <param name="otherMembers">More names to keep clear of.</param>
internal sealed class UserColumnNames(string[]? otherMembers = null)
{
    // Hosts that show columns as properties keep the last five names for themselves.
    private static readonly HashSet<string> s_reserved = new(
        [
            .. InventoryColumns.Own.Select(column => column.Name),
            nameof(XriInventoryItem.GetColumns),
            nameof(XriInventoryItem.GetReference),
            nameof(XriInventoryItem.GetTag),
            nameof(XriInventoryItem.WithColumns),
            nameof(XriInventoryItem.CompareTo),
            nameof(ToString),
            nameof(Equals),
            nameof(GetHashCode),
            nameof(GetType),
            "PSObject",
            "PSBase",
            "PSAdapted",
            "PSExtended",
            "PSTypeNames",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _repeats = new(StringComparer.OrdinalIgnoreCase);

    public KeyValuePair<string, string>[] Rename(IEnumerable<KeyValuePair<string, string>> columns) =>
        [.. columns.Select(column => new KeyValuePair<string, string>(Add(column.Key), column.Value))];

    /// <summary>The name under which the next column is kept.</summary>
    public string Add(string wanted)
    {
        var isMember = s_reserved.Contains(wanted) || Array.Exists(otherMembers ?? [], wanted.EqualsIgnoreCase);
        var stem = isMember ? "Original" + wanted : wanted;
        var name = stem;
        while (!_taken.Add(name))
        {
            var number = Math.Max(_repeats.GetValueOrDefault(stem), 1) + 1;
            _repeats[stem] = number;
            name = $"{stem}_{number}";
        }

        return name;
    }
}
