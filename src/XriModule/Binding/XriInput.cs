namespace XriModule;

/// <summary>
/// Whatever was given for an XRI. Binding only wraps it, so it binds the same piped or as an argument, and a bad item
/// becomes an error of its own instead of a binding failure.
/// </summary>
public sealed class XriInput
{
    internal XriInput(object? value) => Value = PSObjects.TargetIfError(value);

    /// <summary>The item as it came, which is the target of its error. An error record stands for its target.</summary>
    internal object? Value { get; }

    /// <summary>Whether the item is text, as opposed to an object that knows its own form.</summary>
    internal bool IsText => PSObjects.Unwrap(Value) is null or string or Uri or IConvertible;

    /// <summary>The version that the item names in a property of its own.</summary>
    internal XriSyntax? StatedSyntax => IsText ? null : PSObjects.GetEnum<XriSyntax>(Value, "Syntax");

    /// <summary>The item's XRI if it is one of our objects, which need no parsing.</summary>
    private XriReference? Known =>
        PSObjects.Unwrap(Value) switch
        {
            XriReference xri => xri,
            XriConversion conversion => conversion.GetReference(),
            XriInventoryItem item => item.Reference,
            XriResolution resolution => resolution.Reference,
            _ => null,
        };

    public override string ToString() => PSObjects.ToText(Value) ?? "";

    /// <param name="syntax">The cmdlet's -Syntax, if it was given.</param>
    /// <param name="property">The parameter's name, which an object without an <c>Xri</c> may have as a property.</param>
    /// <param name="form">The form that bare text is in. A property named <c>Xri</c> is always in escaped normal form.</param>
    /// <param name="otherwise">The version for an item that does not state its own.</param>
    internal XriReference Parse(
        XriSyntax? syntax,
        string property = "Xri",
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

        var textForm = form == XriForm.Xri || IsText || !Has("Xri") ? form : XriForm.Xri;
        return XriReference.FromUri(RequireText(property), textForm, SyntaxOr(syntax, otherwise));
    }

    /// <summary>The version to read the item in: the cmdlet's choice, else the item's own, else the default.</summary>
    internal XriSyntax SyntaxOr(XriSyntax? chosen, XriSyntax otherwise = XriSyntax.V1) =>
        chosen is XriSyntax.V1 or XriSyntax.V2 ? chosen.Value : StatedSyntax ?? chosen ?? otherwise;

    internal bool Has(string property) => !IsText && PSObjects.TryGet(Value, property, out _);

    /// <summary>The item's text, which may be empty.</summary>
    internal string GetText(string property = "Xri") =>
        IsText ? ToString()
        : PSObjects.TryGet(Value, "Xri", out var text) || PSObjects.TryGet(Value, property, out text)
            ? PSObjects.ToText(text) ?? ""
        : throw new XriException(
            XriErrorCode.InvalidInput,
            $"The object {DisplayText.Quote(ToString())} has no property named {property}. Pass text, or pick the property with -{property} {{ $_.Name }}."
        );

    internal string RequireText(string property = "Xri") =>
        GetText(property) is { Length: > 0 } text
            ? text
            : throw new XriException(
                XriErrorCode.EmptyInput,
                !IsText && PSObjects.GetText(Value, "Error").NullIfBlank() is { } error
                    ? $"The item {DisplayText.Quote(PSObjects.GetText(Value, "Input") ?? "")} has no XRI. {error}"
                    : "The XRI is empty. If you typed one, put it in single quotes: PowerShell gives @, $ and parentheses a meaning of its own."
            );
}

/// <summary>Wraps an argument, or each item of a list, as an <see cref="XriInput"/>.</summary>
internal sealed class XriInputAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        PSObjects.Unwrap(inputData) switch
        {
            string text => new[] { new XriInput(text) },
            _ => PSObjects
                .Flatten(inputData)
                .Select(item => PSObjects.Unwrap(item) as XriInput ?? new XriInput(item))
                .ToArray(),
        };
}
