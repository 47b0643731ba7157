namespace XriModule.Binding;

/// <summary>A transformation whose refusals reach the user with the engine's own words.</summary>
internal abstract class TransformationAttribute : ArgumentTransformationAttribute
{
    public sealed override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return inputData is null ? null : Convert(inputData);
        }
        catch (XriException e)
        {
            throw new ArgumentTransformationMetadataException(e.Message, e);
        }
    }

    protected abstract object Convert(object value);
}
