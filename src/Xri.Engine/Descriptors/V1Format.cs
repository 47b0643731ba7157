using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Forms;
using static Xri.Engine.Descriptors.DescriptorWriter;

namespace Xri.Engine.Descriptors;

/// <summary>The descriptor of XRI 1.0 (section 3.2.2), which is read whatever the order of its elements.</summary>
internal sealed class V1Format : AuthorityFormat
{
    public static V1Format Instance { get; } = new();

    public override XriSyntax Syntax => XriSyntax.V1;

    public override string MediaType => DescriptorFormats.V1MediaType;

    public override XriDescriptor Read(XElement element, DescriptorDocument document)
    {
        var next = ReadNextAuthority(element, document);
        var mappings = element.Children("Mapping").Values().Concat(next?.Mapping ?? Enumerable.Empty<string>());
        return new XriDescriptor(element, this, document)
        {
            Resolved = element.Children("Resolved").Values().AsCollection(),
            Expires = document.ReadExpires(element),
            NextAuthority = next,
            LocalAccess = element.Children("LocalAccess").Map(ReadLocalAccess).AsCollection(),
            Mapping = mappings.Distinct().ToCollection(),
        };

        XriLocalAccess ReadLocalAccess(XElement access) =>
            new(
                access.Children("Service").Values().FirstOrDefault(),
                access.Children("Type").Values(),
                UrisOf(access, document)
            );
    }

    public override XElement Write(DescriptorContent content) => V1DescriptorWriter.Write(content);

    public override IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query)
    {
        var type = new ServiceType(query.Type ?? XriLocalAccess.X2R, Syntax);
        return descriptor
            .LocalAccess.Where(access => type.Matches(access.Service))
            .Select(access => AsService(access, query.Xri))
            .Offering(query.MediaType);
    }

    protected override bool Recognizes(XElement element) =>
        element.Is(DescriptorFormats.V1, "IdentifierAuthority") || IsFinal(element);

    private static XriNextAuthority? ReadNextAuthority(XElement descriptor, DescriptorDocument document)
    {
        var authorities = descriptor.Children(IsFinal(descriptor) ? "XRIAuthority" : "NextAuthority");
        if (authorities.Length == 0)
        {
            return null;
        }

        return new XriNextAuthority(
            authorities.SelectMany(authority => UrisOf(authority, document)),
            authorities.SelectMany(authority => authority.Children("Mapping")).Values()
        );
    }

    private static string[] UrisOf(XElement parent, DescriptorDocument document) =>
        Array.FindAll(parent.Children("URI"), document.CheckUri).Values();

    private static bool IsFinal(XElement element) =>
        element.Name.LocalName == "XRIDescriptor" && DescriptorFormats.V1Final.Any(element.IsIn);

    private static XriService AsService(XriLocalAccess access, XriReference? xri)
    {
        var uris = access.Uri.Map(uri => Complete(uri, xri));
        var entry = new ServiceEntry
        {
            Types = [new Selector(access.Service)],
            MediaTypes = access.Type.Map(type => new Selector(type)),
            Uris = uris.Map(uri => new ServiceUri(uri, Append.None)),
        };
        return new XriService(entry, access.Uri.ChangedTo(uris));
    }

    // Section 3.4.3.
    private static string Complete(string endpoint, XriReference? xri)
    {
        if (xri is null)
        {
            return endpoint;
        }

        var parts = UriParts.Of(xri);
        var relativePath = parts.Path.Length == 0 ? "" : parts.Path[1..];
        return endpoint.WithTrailingSlash() + relativePath + parts.Query;
    }
}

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
