using System.ComponentModel;
using XriModule.Binding;

namespace XriModule;

/// <summary>
/// Whatever was given for an XRI. Binding only wraps it, so it binds the same piped or as an argument, and a bad item
/// becomes an error of its own instead of a binding failure. In a mock it prints and compares as its text.
/// </summary>
[TypeConverter(typeof(XriInputConverter))]
public sealed class XriInput
{
    private const string XriProperty = "Xri";

    internal XriInput(object? value) => Value = value is string ? value : PSObjects.TargetIfError(value);

    /// <summary>The item as it came, which is the target of its error. An error record stands for its own.</summary>
    internal object? Value { get; }

    /// <summary>Whether the item is text, as opposed to an object that knows its own form.</summary>
    internal bool IsText => PSObjects.Unwrap(Value) is null or string or Uri or IConvertible or Guid or Version;

    /// <summary>The version that the item names in a property of its own.</summary>
    internal XriSyntax? StatedSyntax => IsText ? null : Known?.Syntax ?? PSObjects.GetEnum<XriSyntax>(Value, "Syntax");

    /// <summary>The item's XRI if it is one of our objects, which need no parsing.</summary>
    private XriReference? Known =>
        PSObjects.Unwrap(Value) switch
        {
            XriReference or XriConversion or XriInventoryItem or XriResolution when IsXriReplaced => null,
            XriReference xri => xri,
            XriConversion conversion => conversion.GetReference(),
            XriInventoryItem item => item.GetReference(),
            XriResolution resolution => resolution.GetReference(),
            _ => null,
        };

    /// <summary>Whether Add-Member has given the item another XRI than its own.</summary>
    private bool IsXriReplaced => Value is PSObject item && item.Properties[XriProperty] is PSNoteProperty;

    /// <summary>The text of the XRI, as it was given.</summary>
    public override string ToString() => Has(XriProperty) ? GetText() : PSObjects.ToText(Value) ?? "";

    public override bool Equals(object? obj) => obj is XriInput other && ToString() == other.ToString();

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(ToString());

    /// <summary>Wraps a value, or each item of a list.</summary>
    internal static XriInput[] ListOf(object? value)
    {
        if (PSObjects.Unwrap(value) is string text)
        {
            return [new XriInput(text)];
        }

        return PSObjects.IsList(value) ? [.. PSObjects.Flatten(value).Select(Of)] : [Of(value)];
    }

    internal static XriInput Of(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            string text => new XriInput(text),
            XriInput input => input,
            _ => new XriInput(value),
        };

    /// <param name="syntax">The cmdlet's -Syntax, if it was given.</param>
    /// <param name="property">The parameter's name, which an object may have in place of <c>Xri</c>.</param>
    /// <param name="form">The form that bare text is in. An <c>Xri</c> is always in escaped normal form.</param>
    /// <param name="otherwise">The version for an item that does not state its own.</param>
    internal XriReference Parse(
        XriSyntax? syntax,
        string property = XriProperty,
        XriForm form = XriForm.Xri,
        XriSyntax otherwise = XriSyntax.V1
    )
    {
        if (Value is string { Length: > 0 } text)
        {
            return XriReference.FromUri(text, form, syntax ?? otherwise);
        }

        if (Known is { } known && (syntax is null or XriSyntax.Auto || syntax == known.Syntax))
        {
            return known;
        }

        var textForm = form != XriForm.Xri && Has(XriProperty) ? XriForm.Xri : form;
        return XriReference.FromUri(RequireText(property), textForm, SyntaxOr(syntax, otherwise));
    }

    /// <summary>The version to read the item in: the cmdlet's choice, else the item's own, else the default.</summary>
    internal XriSyntax SyntaxOr(XriSyntax? chosen, XriSyntax otherwise = XriSyntax.V1) =>
        chosen is XriSyntax.V1 or XriSyntax.V2 ? chosen.Value : StatedSyntax ?? chosen ?? otherwise;

    internal bool Has(string property) => !IsText && PSObjects.TryGet(Value, property, out _);

    /// <summary>The text of one of an object's properties, or null if it is missing or blank.</summary>
    internal string? FindText(string property) => IsText ? null : PSObjects.GetText(Value, property).NullIfBlank();

    /// <summary>The item's text, which may be empty.</summary>
    internal string GetText(string property = XriProperty)
    {
        if (IsText)
        {
            return PSObjects.ToText(Value) ?? "";
        }

        if (PSObjects.TryGet(Value, XriProperty, out var text) || PSObjects.TryGet(Value, property, out text))
        {
            return PSObjects.ToText(text) ?? "";
        }

        throw new XriException(
            XriErrorCode.InvalidInput,
            $"The object {DisplayText.Quote(ToString())} has no property named {property}. "
                + $"Pass text, or pick the property with -{property} {{ $_.Name }}."
        );
    }

    internal string RequireText(string property = XriProperty)
    {
        var text = GetText(property);
        if (text.Length > 0)
        {
            return text;
        }

        if (FindText("Error") is { } error)
        {
            var input = DisplayText.Quote(FindText("Input") ?? "");
            throw new XriException(XriErrorCode.EmptyInput, $"The item {input} has no XRI. {error}");
        }

        throw new XriException(
            XriErrorCode.EmptyInput,
            "The XRI is empty. If you typed one, put it in single quotes: "
                + "PowerShell gives @, $ and parentheses a meaning of its own."
        );
    }
}

/// <summary>
/// Wraps an argument, or each item of a list, as an <see cref="XriInput"/>. The type converts by itself too, but
/// PowerShell tries that only after it has tried to bind by property name, which loses an object's version.
/// </summary>
internal sealed class XriInputAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        XriInput.ListOf(inputData);
}
