using System.Collections;

namespace XriModule;

/// <summary>Reads what PowerShell hands over in one way, be it an object, a deserialized copy, a CSV row or a hashtable.</summary>
internal static class PSObjects
{
    private const string DeserializedErrorRecord = "Deserialized.System.Management.Automation.ErrorRecord";

    /// <summary>The object inside a wrapper. A custom object is nothing but its wrapper, so that stays.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>The items of a list, or else the value by itself.</summary>
    public static IEnumerable<object?> Flatten(object? value) =>
        Unwrap(value) is IEnumerable items and not (string or IDictionary or System.Xml.XmlNode)
            ? items.Cast<object?>()
            : [value];

    /// <summary>The item that an error record, or a deserialized copy of one, is about. Any other value stays.</summary>
    public static object? TargetIfError(object? value)
    {
        if (Unwrap(value) is ErrorRecord error)
        {
            return error.TargetObject;
        }

        var isCopy = Unwrap(value) is PSObject copy && copy.TypeNames.Contains(DeserializedErrorRecord);
        return isCopy && TryGet(value, nameof(ErrorRecord.TargetObject), out var target) ? target : value;
    }

    public static bool TryGet(object? value, string name, out object? found)
    {
        if (Unwrap(value) is IDictionary entries)
        {
            var key = entries.Keys.Cast<object>().FirstOrDefault(key => name.EqualsIgnoreCase(key.ToString()));
            found = key is null ? null : entries[key];
            return key is not null;
        }

        var property = value is null ? null : PSObject.AsPSObject(value).Properties[name];
        found = property?.Value;
        return property is not null;
    }

    public static string? GetText(object? value, string name) =>
        TryGet(value, name, out var found) ? ToText(found) : null;

    public static string? ToText(object? value) =>
        Unwrap(value) switch
        {
            null => null,
            string text => text,
            Uri uri => uri.OriginalString,

            // A deserialized enumeration is a number that remembers its name.
            _ => value is PSObject wrapper ? wrapper.ToString() : LanguagePrimitives.ConvertTo<string>(value),
        };

    public static List<KeyValuePair<string, string>> GetFields(object value) =>
        Unwrap(value) is IDictionary entries
            ?
            [
                .. entries
                    .Keys.Cast<object>()
                    .Select(key => new KeyValuePair<string, string>(key.ToString()!, ToText(entries[key]) ?? "")),
            ]
            :
            [
                .. PSObject
                    .AsPSObject(value)
                    .Properties.Select(property => new KeyValuePair<string, string>(
                        property.Name,
                        ToText(property.Value) ?? ""
                    )),
            ];

    /// <summary>A property that names a member of an enumeration, or null if it is missing or blank.</summary>
    public static T? GetEnum<T>(object? value, string name)
        where T : struct, Enum
    {
        if (GetText(value, name).NullIfBlank() is not { } text)
        {
            return null;
        }

        // ConvertTo-Json writes enumerations as numbers.
        var isNumberOfMember =
            Enum.TryParse<T>(text, out var numbered) && text is [>= '0' and <= '9'] && numbered.ToString() != text;
        return isNumberOfMember
            ? numbered
            : text.ToEnum<T>()
                ?? throw new XriException(
                    XriErrorCode.InvalidInput,
                    $"The object's {name} is {DisplayText.Quote(text)}, which is not one of {string.Join(", ", typeof(T).GetEnumNames())}. "
                        + $"Pass -{name} to override it."
                );
    }

    /// <summary>A descriptor, or what is left of one after remoting or Import-Clixml.</summary>
    public static XriDescriptor? AsDescriptor(object? value) =>
        Unwrap(value) as XriDescriptor
        ?? (GetText(value, nameof(XriDescriptor.Xml)) is { } xml ? XriDescriptor.Parse(xml)[0] : null);
}
