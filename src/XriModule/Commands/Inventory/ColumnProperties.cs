using System.Collections;
using System.Data;
using System.Globalization;
using XriModule.Binding;

namespace XriModule.Commands.Inventory;

/// <summary>Turns a row's columns into properties that scripts can read, set, add and remove, and back again.</summary>
internal static class ColumnProperties
{
    public static PSObject Attach(object row, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var output = PSObject.AsPSObject(row);
        for (var i = 0; i < columns.Count; i++)
        {
            output.Properties.Add(new PSNoteProperty(columns[i].Key, ValueOf(columns, i)), preValidated: true);
        }

        return output;
    }

    /// <summary>An item's columns as a script has left them.</summary>
    /// <param name="item">The item.</param>
    /// <param name="wrapper">The item as it was piped, which is quicker to ask than a new wrapper.</param>
    public static IReadOnlyList<KeyValuePair<string, string>> Of(XriInventoryItem item, object wrapper)
    {
        var extended = (PSMemberSet)PSObject.AsPSObject(wrapper).Members[PSObject.ExtendedMemberSetName];
        var columns = new List<KeyValuePair<string, string>>(item.GetColumns().Count);
        foreach (var property in extended.Properties)
        {
            columns.Add(FieldOf(property));
        }

        return HasProperties(item) ? columns : [.. item.GetColumns(), .. columns];
    }

    /// <summary>Whether a script has replaced a property that an item is judged by, as Add-Member can.</summary>
    public static bool HasReplacedXri(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            var name = columns[i].Key;
            if (name.EqualsIgnoreCase("Xri") || name.EqualsIgnoreCase("Input") || name.EqualsIgnoreCase("Syntax"))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>About how many characters an item holds.</summary>
    public static long SizeOf(XriInventoryItem item) => item.Input.Length + SizeOf(item.GetColumns());

    public static long SizeOf(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var size = 0L;
        for (var i = 0; i < columns.Count; i++)
        {
            size += columns[i].Value.Length + 1;
        }

        return size;
    }

    /// <summary>The text 'False' is true to PowerShell, so a report's results get their types back.</summary>
    public static object ValueOf(IReadOnlyList<KeyValuePair<string, string>> columns, int index)
    {
        var text = columns[index].Value;
        return columns[index].Key switch
        {
            "IsResolved" or "AuditPassed" when bool.TryParse(text, out var flag) => flag,
            "AuditErrors" or "AuditWarnings" => AsNumber(text),
            "ResponseStatus" when columns.Any(column => column.Key == "ResponseErrorId") => AsNumber(text),
            _ => text,
        };
    }

    /// <summary>A hashtable's entries, a database row's cells, or any other object's properties.</summary>
    public static List<KeyValuePair<string, string>> FieldsOf(object value)
    {
        if (PSObjects.Unwrap(value) is DataRow row)
        {
            var names = row.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName);
            return [.. names.Select(name => new KeyValuePair<string, string>(name, PSObjects.ToText(row[name]) ?? ""))];
        }

        var fields =
            PSObjects.Unwrap(value) is IDictionary
                ? PSObjects.GetFields(value)
                : [.. PSObject.AsPSObject(value).Properties.Select(FieldOf)];
        if (PSObjects.Unwrap(value) is XriInventoryChange)
        {
            // PowerShell lists added properties first, but what changed should come before the user's columns.
            return [.. fields.OrderBy(field => typeof(XriInventoryChange).GetProperty(field.Key) is null)];
        }

        if (PSObjects.Unwrap(value) is XriInventoryItem item && !HasProperties(item))
        {
            return [.. item.GetColumns(), .. fields];
        }

        // ConvertTo-Json writes a version as its number.
        var syntax = fields.FindIndex(field => field is { Key: "Syntax", Value: "0" or "1" });
        if (syntax >= 0 && fields.Exists(field => field.Key == "Xri"))
        {
            fields[syntax] = new("Syntax", PSObjects.GetEnum<XriSyntax>(value, "Syntax").ToString()!);
        }

        return fields;
    }

    private static KeyValuePair<string, string> FieldOf(PSPropertyInfo property)
    {
        try
        {
            return new(property.Name, PSObjects.ToText(property.Value) ?? "");
        }
        catch (GetValueException)
        {
            // Export-Csv leaves such a cell empty too.
            return new(property.Name, "");
        }
    }

    // An item that a script took straight from the engine has no properties for its columns.
    private static bool HasProperties(XriInventoryItem item) => item.GetTag() is PipelineLink { IsDirect: false };

    private static object AsNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : text;
}
