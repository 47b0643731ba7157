namespace XriModule.Binding;

/// <summary>Takes a proxy's URL. PowerShell's own conversion would quote a malformed one, password and all.</summary>
internal sealed class ProxyUrlAttribute : TransformationAttribute
{
    protected override object Convert(object value)
    {
        if (Uri.TryCreate(PSObjects.ToText(value), UriKind.RelativeOrAbsolute, out var url))
        {
            return url;
        }

        throw new XriException(
            XriErrorCode.InvalidUri,
            "The proxy must be a URL such as http://proxy.example.com:3128. Pass its login as -ProxyCredential."
        );
    }
}
