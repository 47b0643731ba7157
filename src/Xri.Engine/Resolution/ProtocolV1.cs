namespace Xri.Engine;

/// <summary>Resolution as section 3 of XRI 1.0 has it.</summary>
internal sealed class ProtocolV1 : Protocol
{
    protected override string Accept =>
        DescriptorFormats.V1MediaType + ", " + DescriptorFormats.V1ExampleMediaType + ";q=0.9, */*;q=0.1";

    public override bool DescribesHosts => false;

    public override bool HasCanonicalIds => false;

    public override XrdStatusCode? StatusForNoEndpoint => null;

    public override IReadOnlyList<string> MirrorsOf(XriDescriptor descriptor, XriReference xri) =>
        descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;

    public override XriException NoMirrors(string subject, string? url) =>
        new(XriErrorCode.NoNextAuthority, $"{subject} has no NextAuthority, so there are no names below it.")
        {
            Uri = url,
        };

    public override IReadOnlyList<string> EndpointsOf(IReadOnlyList<XriService> services) =>
        [.. services.SelectMany(service => service.Uri)];

    public override void ReportWrongName(string problem, string url, ResolutionContext context) =>
        context.Warn(problem + ".");

    public override bool IsWellFormedMapping(string mapping) =>
        mapping.HasPrefix("xri:") && XriReference.IsValid(mapping);
}
