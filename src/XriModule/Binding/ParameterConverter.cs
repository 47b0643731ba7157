using XriModule.Binding;

namespace XriModule;

/// <summary>
/// Teaches PowerShell to convert to a parameter's type. A mock or a proxy function keeps a cmdlet's parameter types but
/// drops its transformations, so the types must convert by themselves.
/// </summary>
public abstract class ParameterConverter : PSTypeConverter
{
    public sealed override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => Accepts(sourceValue);

    public sealed override bool CanConvertFrom(object sourceValue, Type destinationType) => Accepts(sourceValue);

    // The base class would unwrap the value, and so lose the properties of a custom object.
    public sealed override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Convert(sourceValue);

    public sealed override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Convert(sourceValue);

    public sealed override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public sealed override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    private protected virtual bool Accepts(object value) => true;

    private protected abstract object Convert(object value);
}

/// <summary>Makes an <see cref="XriInput"/> of anything.</summary>
public sealed class XriInputConverter : ParameterConverter
{
    private protected override object Convert(object value) => XriInput.Of(value);
}

/// <summary>Makes a list of roots of whatever -Root takes.</summary>
public sealed class RootsConverter : ParameterConverter
{
    private protected override object Convert(object value) => new RootsAttribute().Transform(null!, value)!;
}
