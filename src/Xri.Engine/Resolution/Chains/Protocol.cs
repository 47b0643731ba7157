using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Resolution.Chains;

/// <summary>What differs between the versions of resolution.</summary>
/// <param name="accept">The media types of its descriptors, as an Accept header lists them.</param>
internal abstract class Protocol(string accept)
{
    private static readonly Protocol s_v1 = new V1();
    private static readonly Protocol s_v2 = new V2();

    /// <summary>The headers of a request for a descriptor.</summary>
    public HeaderFields Headers { get; } = new([new("Accept", accept)]);

    /// <summary>Whether a host has a descriptor. If not, an XRI with a host resolves by rewriting alone.</summary>
    public abstract bool DescribesHosts { get; }

    /// <summary>Whether authorities prove their identity by CanonicalIDs. If not, they do by mutual mappings.</summary>
    public abstract bool HasCanonicalIds { get; }

    public abstract XrdStatusCode? StatusForNoEndpoint { get; }

    public static Protocol Of(XriSyntax syntax) => syntax == XriSyntax.V2 ? s_v2 : s_v1;

    public static Protocol Of(XriReference xri) => Of(xri.Syntax);

    /// <summary>The URLs that answer for the names below a descriptor's own, best first.</summary>
    public abstract IReadOnlyList<string> MirrorsOf(XriDescriptor descriptor, XriReference xri);

    /// <summary>The failure for a descriptor without mirrors. The subject begins the sentence.</summary>
    public abstract XriException NoMirrors(string subject, string? url);

    /// <summary>The endpoints of the selected services, best first.</summary>
    public abstract IReadOnlyList<string> EndpointsOf(IReadOnlyList<XriService> services);

    /// <summary>Warns of, or refuses, a descriptor that names another sub-segment than was asked for.</summary>
    public abstract void ReportWrongName(string problem, string url, ResolutionContext context);

    public abstract bool IsWellFormedMapping(string mapping);

    /// <summary>Resolution as section 3 of XRI 1.0 has it.</summary>
    private sealed class V1() : Protocol(Accept)
    {
        private const string Accept =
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
            services is [var only] ? only.Uri : [.. services.SelectMany(service => service.Uri)];

        public override void ReportWrongName(string problem, string url, ResolutionContext context) =>
            context.Warn(problem + ".");

        public override bool IsWellFormedMapping(string mapping) =>
            mapping.HasPrefix("xri:") && XriReference.IsValid(mapping);
    }

    /// <summary>XRI Resolution 2.0.</summary>
    private sealed class V2() : Protocol(DescriptorFormats.XrdsMediaType)
    {
        public override bool DescribesHosts => true;

        public override bool HasCanonicalIds => true;

        public override XrdStatusCode? StatusForNoEndpoint => XrdStatusCode.SepNotFound;

        public override IReadOnlyList<string> MirrorsOf(XriDescriptor descriptor, XriReference xri) =>
            [
                .. descriptor
                    .AuthorityServices.SelectMany(service => service.Entry.Uris)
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
}
