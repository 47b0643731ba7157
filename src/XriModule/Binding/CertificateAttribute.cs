namespace XriModule;

/// <summary>Takes a certificate with its key: an object, a thumbprint, or the path of a file or a Cert: item.</summary>
internal sealed class CertificateAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is null ? null : Certificates.Load(inputData, engineIntrinsics, needsKey: true)[0];
}

/// <summary>Takes certificates in the same forms. A PEM file may hold several.</summary>
internal sealed class CertificateListAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var items = PSObjects.Flatten(inputData).OfType<object>();
        return items.SelectMany(item => Certificates.Load(item, engineIntrinsics, needsKey: false)).ToArray();
    }
}
