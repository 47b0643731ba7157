using System.Collections;
using System.Globalization;

namespace XriModule.Binding;

/// <summary>Reads objects, their deserialized copies, CSV rows and hashtables in one way.</summary>
internal static class PSObjects
{
    private const string DeserializedErrorRecord = "Deserialized.System.Management.Automation.ErrorRecord";

    /// <summary>The object inside a wrapper. A custom object is nothing but its wrapper, so that stays.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    public static bool IsList(object? value) =>
        Unwrap(value) is not string and IEnumerable and not (IDictionary or System.Xml.XmlNode);

    /// <summary>The items of a list, or else the value by itself.</summary>
    public static IEnumerable<object?> Flatten(object? value) =>
        IsList(value) ? ((IEnumerable)Unwrap(value)!).Cast<object?>() : [value];

    /// <summary>The item that an error record, or a copy of one, is about. Any other value stays.</summary>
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

        var property = value is null or string ? null : PSObject.AsPSObject(value).Properties[name];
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
            _ when value is PSObject wrapper => wrapper.ToString(),

            // PowerShell would write these the same way, but takes long to find that out.
            bool or int or long or Enum => Convert.ToString(value, CultureInfo.InvariantCulture),
            _ => LanguagePrimitives.ConvertTo<string>(value),
        };

    /// <summary>The entries of a hashtable, or the properties of any other object, as text.</summary>
    public static List<KeyValuePair<string, string>> GetFields(object value)
    {
        if (Unwrap(value) is IDictionary entries)
        {
            return [.. entries.Keys.Cast<object>().Select(key => FieldOf(key.ToString()!, entries[key]))];
        }

        return [.. PSObject.AsPSObject(value).Properties.Select(property => FieldOf(property.Name, property.Value))];

        static KeyValuePair<string, string> FieldOf(string name, object? content) => new(name, ToText(content) ?? "");
    }

    /// <summary>A property that names a member of an enumeration, or null if it is missing or blank.</summary>
    public static T? GetEnum<T>(object? value, string name)
        where T : struct, Enum
    {
        if (GetText(value, name).NullIfBlank() is not { } text)
        {
            return null;
        }

        if (text.ToEnum<T>() is { } named)
        {
            return named;
        }

        // ConvertTo-Json writes enumerations as numbers.
        if (text is [>= '0' and <= '9'] && Enum.TryParse<T>(text, out var numbered) && numbered.ToString() != text)
        {
            return numbered;
        }

        var members = string.Join(", ", typeof(T).GetEnumNames());
        throw new XriException(
            XriErrorCode.InvalidInput,
            $"The object's {name} is {DisplayText.Quote(text)}, which is not one of {members}. "
                + $"Pass -{name} to override it."
        );
    }

    /// <summary>A descriptor, or what is left of one after remoting or Import-Clixml.</summary>
    public static XriDescriptor? AsDescriptor(object? value)
    {
        if (Unwrap(value) is XriDescriptor descriptor)
        {
            return descriptor;
        }

        return GetText(value, nameof(XriDescriptor.Xml)) is { } xml
            ? XriDescriptor.Restore(xml, GetText(value, nameof(XriDescriptor.Source)).NullIfBlank())
            : null;
    }
}
