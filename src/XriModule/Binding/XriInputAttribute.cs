namespace XriModule;

/// <summary>
/// Wraps an argument, or each item of a list, as an <see cref="XriInput"/>. The type converts by itself too, but
/// PowerShell tries that only after it has tried to bind by property name, which loses an object's version.
/// </summary>
internal sealed class XriInputAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        XriInput.ListOf(inputData);
}
