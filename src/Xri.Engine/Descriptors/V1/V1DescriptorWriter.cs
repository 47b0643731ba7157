using System.Xml.Linq;
using static Xri.Engine.DescriptorWriter;

namespace Xri.Engine;

/// <summary>Writes an XRI 1.0 descriptor that is valid against appendix B.</summary>
internal static class V1DescriptorWriter
{
    private static readonly XNamespace s_ns = DescriptorFormats.V1;

    public static XElement Write(DescriptorContent content) =>
        new(
            s_ns + "IdentifierAuthority",
            Each(s_ns + "Resolved", content.Resolved),
            Each(s_ns + "Expires", XmlTime.Format(content.Expires)),
            WriteNextAuthority(content.NextAuthority),
            content.GroupServices().Select(WriteLocalAccess),
            Each(s_ns + "Mapping", content.Mappings)
        );

    private static XElement? WriteNextAuthority(IReadOnlyList<string> uris) =>
        uris.Count == 0 ? null : new XElement(s_ns + "NextAuthority", Each(s_ns + "URI", uris));

    private static XElement WriteLocalAccess(IGrouping<Endpoint, Endpoint> service) =>
        new(
            s_ns + "LocalAccess",
            Each(s_ns + "Service", service.Key.Service),
            Each(s_ns + "Type", service.Key.MediaType),
            Each(s_ns + "URI", service.Select(endpoint => endpoint.Uri))
        );
}
