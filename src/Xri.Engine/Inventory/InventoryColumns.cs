using System.Globalization;

namespace Xri.Engine;

/// <summary>An inventory item's own columns, and names for the user's that do not collide with them.</summary>
internal sealed class InventoryColumns
{
    private static readonly string[] s_signature =
    [
        "Line",
        "Input",
        "Xri",
        "Syntax",
        "Canonical",
        "Uri",
        "IsValid",
        "Error",
        "DuplicateOfLine",
    ];

    // Members that every PowerShell object has, which a column would hide or fail to be added beside.
    private static readonly string[] s_members =
    [
        "GetColumns",
        "ToString",
        "Equals",
        "GetHashCode",
        "GetType",
        "PSObject",
        "PSBase",
        "PSAdapted",
        "PSExtended",
        "PSTypeNames",
    ];

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _repeats = new(StringComparer.OrdinalIgnoreCase);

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

    public static bool IsOwn(string name) => Own.Any(column => column.Name.EqualsIgnoreCase(name));

    /// <summary>Whether these are the columns of an exported inventory.</summary>
    public static bool IsExport(IEnumerable<string> names) =>
        !s_signature.Except(names, StringComparer.OrdinalIgnoreCase).Any();

    /// <summary>The name under which the next of the user's columns is kept.</summary>
    public string Add(string wanted)
    {
        var stem =
            IsOwn(wanted) || s_members.Contains(wanted, StringComparer.OrdinalIgnoreCase)
                ? "Original" + wanted
                : wanted;
        var name = stem;
        while (!_taken.Add(name))
        {
            name = $"{stem}_{_repeats[stem] = Math.Max(_repeats.GetValueOrDefault(stem), 1) + 1}";
        }

        return name;
    }
}
