using System.Xml.Linq;

namespace Xri.Engine.Descriptors;

/// <summary>Writes descriptors with their elements in the order that the schemas demand.</summary>
internal static class DescriptorWriter
{
    /// <summary>The whole document that an authority of this version sends.</summary>
    public static XElement Write(DescriptorContent content, XriSyntax syntax) =>
        AuthorityFormat.Of(syntax).Write(content);

    /// <summary>An element for each value that is not null.</summary>
    public static IEnumerable<XElement> Each(XName name, params IEnumerable<string?> values) =>
        values.OfType<string>().Select(value => new XElement(name, value));
}

/// <summary>What a descriptor is to say. Each version writes the parts that it has.</summary>
internal sealed record DescriptorContent(string Resolved)
{
    public DateTimeOffset? Expires { get; init; }

    public IReadOnlyList<string> NextAuthority { get; init; } = [];

    public IReadOnlyList<Endpoint> Endpoints { get; init; } = [];

    public IReadOnlyList<string> Mappings { get; init; } = [];

    public string? CanonicalId { get; init; }

    public string? CanonicalEquivId { get; init; }

    public IReadOnlyList<string> Refs { get; init; } = [];

    public IReadOnlyList<string> Redirects { get; init; } = [];

    public XrdStatusCode Status { get; init; } = XrdStatusCode.Success;

    /// <summary>The endpoints in priority order, with those that differ only in their URI as one service.</summary>
    public IEnumerable<IGrouping<Endpoint, Endpoint>> GroupServices() =>
        Endpoints
            .GroupBy(endpoint => endpoint with { Uri = "", Append = Append.None })
            .OrderBy(service => service.Key.Priority ?? long.MaxValue);
}

/// <summary>One URI of a service. XRI 1.0 has no <see cref="Append"/>, LocalID or Path.</summary>
internal sealed record Endpoint(string Uri, string? Service, string? MediaType, Append Append)
{
    /// <summary>The name by which the service knows the resource, such as an OpenID delegate.</summary>
    public string? LocalId { get; init; }

    /// <summary>The path of the XRIs that the service is for.</summary>
    public string? Path { get; init; }

    /// <summary>Lower numbers come first. Services without one follow, in the order given.</summary>
    public int? Priority { get; init; }
}
