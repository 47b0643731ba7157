using System.Globalization;

namespace Xri.Engine.Inventory;

/// <summary>The columns that every item has and every export starts with, and how to know an export by them.</summary>
internal static class InventoryColumns
{
    // A table of the user's own may well have an Error or a Key, but hardly one of these.
    private static readonly string[] s_telltales = ["IsValid", "ErrorKind", "DuplicateOfLine", "DuplicateOfFile"];

    public static IReadOnlyList<(string Name, Func<XriInventoryItem, string?> Read)> Own { get; } =
    [
        ("Line", item => item.Line.ToString(CultureInfo.InvariantCulture)),
        ("Input", item => item.Input),
        ("Xri", item => item.Xri),
        ("Syntax", item => item.Syntax.ToString()),
        ("Canonical", item => item.Canonical),
        ("Key", item => item.Key),
        ("Uri", item => item.Uri),
        ("IsValid", item => item.IsValid.ToString()),
        ("Error", item => item.Error),
        ("ErrorKind", item => item.ErrorKind),
        ("DuplicateOfLine", item => item.DuplicateOfLine?.ToString(CultureInfo.InvariantCulture)),
        ("DuplicateOfFile", item => item.DuplicateOfFile),
        ("SourceFile", item => item.SourceFile),
    ];

    /// <summary>The names in a header that are an item's own.</summary>
    public static List<string> OwnAmong(IEnumerable<string> header) =>
        [.. Own.Select(column => column.Name).Intersect(header, StringComparer.OrdinalIgnoreCase)];

    /// <summary>Whether a header alone shows an export, although columns may have been deleted from it.</summary>
    public static bool IsExport(IEnumerable<string> header)
    {
        var own = OwnAmong(header);
        var hasTelltale = own.Exists(s_telltales.Contains) || (own.Contains("Input") && own.Count > 2);
        return hasTelltale && CouldBeExport(own);
    }

    /// <summary>Whether the XRIs and one more of an export's columns are there.</summary>
    public static bool CouldBeExport(List<string> own) =>
        own.Count > 1 && (own.Contains("Input") || own.Contains("Xri"));
}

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
