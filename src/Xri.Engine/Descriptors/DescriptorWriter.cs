using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>What a descriptor is to say, in either version.</summary>
internal sealed record DescriptorContent(string Resolved)
{
    public IReadOnlyList<string> NextAuthority { get; init; } = [];

    public IReadOnlyList<Endpoint> Endpoints { get; init; } = [];

    public IReadOnlyList<string> Mappings { get; init; } = [];

    public string? CanonicalId { get; init; }

    public IReadOnlyList<string> Refs { get; init; } = [];

    public IReadOnlyList<string> Redirects { get; init; } = [];

    public XrdStatusCode Status { get; init; } = XrdStatusCode.Success;
}

/// <summary>One URI of a service. <paramref name="Append"/> matters only in XRI 2.0.</summary>
internal sealed record Endpoint(string Uri, string? Service, string? MediaType, Append Append);

/// <summary>Writes descriptors with their elements in the order that the schemas demand.</summary>
internal static class DescriptorWriter
{
    public static XElement Write(DescriptorContent content, XriSyntax syntax) =>
        syntax == XriSyntax.V2 ? WriteXrds(content) : WriteV1(content);

    private static XElement WriteV1(DescriptorContent content)
    {
        var ns = DescriptorFormats.V1;
        return new XElement(
            ns + "IdentifierAuthority",
            Each(ns + "Resolved", content.Resolved),
            content.NextAuthority.Count == 0
                ? null
                : new XElement(ns + "NextAuthority", Each(ns + "URI", content.NextAuthority)),
            content
                .Endpoints.GroupBy(endpoint => (endpoint.Service, endpoint.MediaType))
                .Select(service => new XElement(
                    ns + "LocalAccess",
                    Each(ns + "Service", service.Key.Service),
                    Each(ns + "Type", service.Key.MediaType),
                    Each(ns + "URI", service.Select(endpoint => endpoint.Uri))
                )),
            Each(ns + "Mapping", content.Mappings)
        );
    }

    private static XElement WriteXrds(DescriptorContent content)
    {
        var ns = DescriptorFormats.Xrd;
        var authority = content.NextAuthority.Select(uri => new Endpoint(
            uri,
            XriService.AuthorityResolution,
            DescriptorFormats.XrdsMediaType,
            Append.None
        ));
        var services = content
            .Endpoints.Concat(authority)
            .GroupBy(endpoint => (endpoint.Service, endpoint.MediaType))
            .Select(service => new XElement(
                ns + "Service",
                Each(ns + "Type", service.Key.Service),
                Each(ns + "MediaType", service.Key.MediaType),
                // Without this, a caller who names no media type would never be given the service.
                service.Key.MediaType
                    is null
                    ? null
                    : new XElement(ns + "MediaType", new XAttribute("match", "null")),
                Ranked(
                    service.Select(endpoint => new XElement(
                        ns + "URI",
                        new XAttribute("append", endpoint.Append.ToString().ToLowerInvariant()),
                        endpoint.Uri
                    ))
                )
            ));
        return new XElement(
            DescriptorFormats.Xrds + "XRDS",
            new XElement(
                ns + "XRD",
                new XAttribute("version", "2.0"),
                Each(ns + "Query", content.Resolved),
                new XElement(ns + "Status", new XAttribute("code", (int)content.Status)),
                new XElement(ns + "ServerStatus", new XAttribute("code", (int)content.Status)),
                Ranked(Each(ns + "Redirect", content.Redirects)),
                Ranked(Each(ns + "Ref", content.Refs)),
                Each(ns + "EquivID", content.Mappings),
                Each(ns + "CanonicalID", content.CanonicalId),
                Ranked(services)
            )
        );
    }

    private static IEnumerable<XElement> Each(XName name, params IEnumerable<string?> values) =>
        values.OfType<string>().Select(value => new XElement(name, value));

    // Other resolvers pick at random among equals, so the order must be spelled out.
    private static IEnumerable<XElement> Ranked(IEnumerable<XElement> elements) =>
        elements.Select(
            (element, i) =>
            {
                element.SetAttributeValue("priority", (i + 1) * 10);
                return element;
            }
        );
}
