using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>A <c>Service</c> or <c>Link</c> element as it was read, with its lists in priority order.</summary>
internal sealed record ServiceEntry
{
    public XElement? Element { get; init; }

    public long? Priority { get; init; }

    public string? ProviderId { get; init; }

    public IReadOnlyList<Selector> Types { get; init; } = [];

    public IReadOnlyList<Selector> Paths { get; init; } = [];

    public IReadOnlyList<Selector> MediaTypes { get; init; } = [];

    public IReadOnlyList<ServiceUri> Uris { get; init; } = [];

    public IReadOnlyList<ServiceUri> Redirects { get; init; } = [];

    public IReadOnlyList<string> Refs { get; init; } = [];

    public IReadOnlyList<string> LocalIds { get; init; } = [];

    public string? Template { get; init; }

    public IReadOnlyList<string> Titles { get; init; } = [];

    public IReadOnlyList<XriProperty> Properties { get; init; } = [];

    /// <summary>Whether it has no address of any kind, in which case it ranks last.</summary>
    public bool LeadsNowhere => Uris.Count + Redirects.Count + Refs.Count == 0 && Template is null;
}

/// <summary>A <c>Type</c>, <c>Path</c> or <c>MediaType</c> element. With no match, its content is compared.</summary>
internal sealed record Selector(string Content, string? Match = null, bool Select = false);
