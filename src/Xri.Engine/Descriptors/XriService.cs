using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>A service endpoint of an XRD.</summary>
public sealed class XriService
{
    /// <summary>The type of the service that resolves the names below an XRD's own.</summary>
    public const string AuthorityResolution = "xri://$res*auth*($v*2.0)";

    internal XriService(ServiceEntry entry, XriReference? xri = null)
    {
        Entry = entry;
        Uri = entry.Uris.Select(uri => uri.Complete(xri)).ToCollection();
    }

    /// <summary>Lower numbers come first, and null comes last.</summary>
    public long? Priority => Entry.Priority;

    public XriCollection<string> Type => Contents(Entry.Types);

    public XriCollection<string> Path => Contents(Entry.Paths);

    public XriCollection<string> MediaType => Contents(Entry.MediaTypes);

    /// <summary>In priority order. When the service was selected for an XRI, each has what its <c>append</c> asks for.</summary>
    public XriCollection<string> Uri { get; }

    public string? ProviderId => Entry.ProviderId;

    public XriCollection<string> LocalId => Entry.LocalIds.ToCollection();

    /// <summary>OpenID 1's <c>openid:Delegate</c>, which means what <see cref="LocalId"/> means to OpenID 2.</summary>
    public string? Delegate => Entry.Element?.Elements(OpenId1.Delegate).Values().FirstOrDefault();

    public XriCollection<string> Ref => Entry.Refs.ToCollection();

    public XriCollection<string> Redirect => Entry.Redirects.Select(redirect => redirect.Uri).ToCollection();

    public XriCollection<XriExtension> Extension => XriExtension.In(Entry.Element);

    internal ServiceEntry Entry { get; }

    public override string ToString() =>
        string.Join(" ", Uri.Concat(Ref).Concat(Redirect).DefaultIfEmpty(Type.ToString()));

    private static XriCollection<string> Contents(IEnumerable<Selector> selectors) =>
        selectors.Select(selector => selector.Content).Where(content => content.Length > 0).ToCollection();
}

/// <summary>A <c>Service</c> element as it was read, with its lists in priority order.</summary>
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
}

/// <summary>A <c>Type</c>, <c>Path</c> or <c>MediaType</c> element. A null <paramref name="Match"/> compares the content.</summary>
internal sealed record Selector(string Content, string? Match = null, bool Select = false);
