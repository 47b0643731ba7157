namespace Xri.Engine;

/// <summary>XRI Resolution 2.0.</summary>
internal sealed class ProtocolV2 : Protocol
{
    protected override string Accept => DescriptorFormats.XrdsMediaType;

    public override bool DescribesHosts => true;

    public override bool HasCanonicalIds => true;

    public override XrdStatusCode? StatusForNoEndpoint => XrdStatusCode.SepNotFound;

    public override IReadOnlyList<string> MirrorsOf(XriDescriptor descriptor, XriReference xri) =>
        [
            .. ServiceSelection
                .SelectAuthorities(descriptor.Service)
                .SelectMany(service => service.Entry.Uris)
                .Select(uri => uri.Complete(xri)),
        ];

    public override XriException NoMirrors(string subject, string? url) =>
        XrdStatusCode.AuthResNotFound.ToException(
            $"{subject} has no authority resolution service, so there are no names below it",
            url
        );

    // The best service alone counts.
    public override IReadOnlyList<string> EndpointsOf(IReadOnlyList<XriService> services) =>
        services.Count == 0 ? [] : services[0].Uri;

    public override void ReportWrongName(string problem, string url, ResolutionContext context) =>
        throw XrdStatusCode.UnexpectedXrd.ToException(problem, url);

    // An EquivID may leave the scheme out, or be a URI.
    public override bool IsWellFormedMapping(string mapping)
    {
        if (XriReference.ParseOrNull(mapping, XriSyntax.V2) is { IsAbsolute: true })
        {
            return true;
        }

        return !mapping.HasPrefix("xri:") && AbsoluteUri.IsUsable(mapping);
    }
}
