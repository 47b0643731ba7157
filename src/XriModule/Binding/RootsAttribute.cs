namespace XriModule;

/// <summary>Takes roots in any of the shapes that <see cref="RootObjects"/> reads.</summary>
internal sealed class RootsAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Flatten(value).SelectMany(item => RootObjects.Read(item, warn: null)).ToArray();
}
