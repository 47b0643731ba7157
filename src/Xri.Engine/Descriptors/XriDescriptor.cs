using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Descriptors.Xrds;

namespace Xri.Engine;

/// <summary>
/// What is said about one name or resource: an XRI 1.0 identifier authority descriptor, an XRI 2.0 XRD, or an XRD 1.0
/// in XML or JSON, such as a host-meta file. The properties that its format does not have are empty.
/// </summary>
public sealed class XriDescriptor
{
    private readonly ElementHandle _handle;

    internal XriDescriptor(XElement element, DescriptorFormat format, DescriptorDocument document)
    {
        _handle = document.HandleOf(element);
        Format = format;
        Source = document.Source;
    }

    /// <summary>The version of the XRIs in it. An XRD 1.0 counts as <see cref="XriSyntax.V2"/>.</summary>
    public XriSyntax Syntax => Format.Syntax;

    /// <summary>The sub-segment described: <c>Resolved</c>, which may repeat, or an XRD's <c>Query</c>.</summary>
    public XriCollection<string> Resolved { get; internal init; } = XriCollection<string>.None;

    /// <summary>When it expires, in UTC.</summary>
    public DateTimeOffset? Expires { get; internal init; }

    /// <summary>Where the names below this one are resolved, or null.</summary>
    public XriNextAuthority? NextAuthority { get; internal init; }

    /// <summary>The endpoints of an XRI 1.0 descriptor.</summary>
    public XriCollection<XriLocalAccess> LocalAccess { get; internal init; } = XriCollection<XriLocalAccess>.None;

    /// <summary>Other XRIs that the authority claims to be: <c>Mapping</c>, or an XRD's <c>EquivID</c>.</summary>
    public XriCollection<string> Mapping { get; internal init; } = XriCollection<string>.None;

    /// <summary>An XRD's services or links, in priority order. Those that lead nowhere come last.</summary>
    public XriCollection<XriService> Service { get; internal init; } = XriCollection<XriService>.None;

    /// <summary>The CanonicalID that an XRD claims. Only a resolution says whether the claim holds.</summary>
    public string? CanonicalId { get; internal init; }

    /// <summary>The identifier under another authority that an XRD claims to prefer.</summary>
    public string? CanonicalEquivId { get; internal init; }

    /// <summary>An XRD's <see cref="Mapping"/>, under the name of its element.</summary>
    public XriCollection<string> EquivId => Format is XrdFormat ? Mapping : XriCollection<string>.None;

    /// <summary>Other names for it under the same parent.</summary>
    public XriCollection<string> LocalId { get; internal init; } = XriCollection<string>.None;

    /// <summary>Who issued the XRD.</summary>
    public string? ProviderId { get; internal init; }

    /// <summary>An XRD's status code, where 100 is success.</summary>
    public int? Status { get; internal init; }

    /// <summary>What the status element says for people to read.</summary>
    public string? StatusText { get; internal init; }

    /// <summary>The types of the XRD itself, not those of its services.</summary>
    public XriCollection<string> Type { get; internal init; } = XriCollection<string>.None;

    /// <summary>XRIs whose XRD stands in for this one, in priority order.</summary>
    public XriCollection<string> Ref { get; internal init; } = XriCollection<string>.None;

    /// <summary>URLs whose XRD stands in for this one, in priority order.</summary>
    public XriCollection<string> Redirect => Redirects.Select(redirect => redirect.Uri).ToCollection();

    /// <summary>The URI of the resource that an XRD 1.0 describes.</summary>
    public string? Subject { get; internal init; }

    /// <summary>Other URIs of that resource.</summary>
    public XriCollection<string> Alias { get; internal init; } = XriCollection<string>.None;

    /// <summary>What an XRD 1.0 says about that resource.</summary>
    public XriCollection<XriProperty> Property { get; internal init; } = XriCollection<XriProperty>.None;

    /// <summary>Its <c>xml:id</c>, by which a URI such as <c>#oauth</c> refers to it.</summary>
    public string? Id => Element.AttributeText(XNamespace.Xml + "id");

    /// <summary>Child elements from other namespaces.</summary>
    public XriCollection<XriExtension> Extension => XriExtension.In(Element);

    /// <summary>The URL or file that it came from.</summary>
    public string? Source { get; }

    /// <summary>Its own element, with everything foreign that it holds. Of a JRD, the same as an XRD 1.0.</summary>
    public string Xml => SafeXml.ToText(Element);

    internal XElement Element => _handle.Element;

    internal DescriptorFormat Format { get; }

    /// <summary>An XRD's services that resolve the names below its own, best first.</summary>
    internal IReadOnlyList<XriService> AuthorityServices { get; init; } = [];

    internal IReadOnlyList<ServiceUri> Redirects { get; init; } = [];

    /// <summary>The attributes of an XRD's Status, such as <c>cid</c>, that say a claim failed.</summary>
    internal IReadOnlyList<string> FailedVerdicts { get; init; } = [];

    /// <summary>Reads every descriptor in XML or JSON. Skipped parts are told to <paramref name="warn"/>.</summary>
    /// <exception cref="XriException">The text holds no descriptor.</exception>
    public static IReadOnlyList<XriDescriptor> Parse(string xml, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(xml);
        return DescriptorDocument.Parse(xml, source: null, subject: null).Report(warn).All;
    }

    /// <summary>Makes a descriptor again of the <see cref="Xml"/> and <see cref="Source"/> that were stored.</summary>
    /// <exception cref="XriException">The text holds no descriptor.</exception>
    public static XriDescriptor Restore(string xml, string? source)
    {
        ArgumentNullException.ThrowIfNull(xml);
        return DescriptorDocument.Parse(xml, source, subject: null).All[0];
    }

    /// <summary>Reads every descriptor in a file, whatever its encoding.</summary>
    /// <exception cref="XriException">The file cannot be read or holds no descriptor.</exception>
    public static IReadOnlyList<XriDescriptor> Load(string path, Action<string>? warn = null) =>
        DescriptorDocument.Parse(DescriptorText.Load(path), path, DisplayText.Quote(path)).Report(warn).All;

    /// <summary>The matching services, best first. XRI 1.0 endpoints and XRD 1.0 links count as services.</summary>
    /// <param name="type">The service type or link relation, or null for the default service or all links.</param>
    /// <param name="path">The path for an XRD's services to match, or null for the XRI's own.</param>
    /// <param name="mediaType">The media type, or null.</param>
    /// <param name="xri">The XRI whose parts complete the services' URIs, or null to leave them as they are.</param>
    public IReadOnlyList<XriService> SelectServices(
        string? type = null,
        string? path = null,
        string? mediaType = null,
        XriReference? xri = null
    ) => ServiceSelection.Select(this, type, path, mediaType, xri);

    /// <summary>The types that its services, endpoints or links name, each once.</summary>
    public IReadOnlyList<string> GetServiceTypes() =>
        [.. Service.SelectMany(service => service.Type).Union(LocalAccess.Select(access => access.Service))];

    /// <summary>
    /// Whether this seems to be a later step of the same resolution as another descriptor. Then the services of the
    /// other belong to a parent name. This is a hint for people, and verifies nothing.
    /// </summary>
    public bool Follows(XriDescriptor earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        return DescriptorChain.Joins(earlier, this);
    }

    public override string ToString() =>
        Resolved.ToString().NullIfBlank() ?? Subject ?? CanonicalId ?? Source ?? Element.Name.LocalName;

    /// <summary>Whether it is what the authorities of this version send. An XRD 1.0 never is.</summary>
    internal bool Answers(XriSyntax syntax) => Format == AuthorityFormat.Of(syntax);
}

/// <summary>The authority that answers for the names below a descriptor's own.</summary>
public sealed class XriNextAuthority
{
    internal XriNextAuthority(IEnumerable<string> uris, IEnumerable<string> mappings)
    {
        Uri = uris.ToCollection();
        Mapping = mappings.ToCollection();
    }

    /// <summary>Its mirrors, in the order in which they are tried.</summary>
    public XriCollection<string> Uri { get; }

    /// <summary>Those of the descriptor's mappings that stand inside this element.</summary>
    public XriCollection<string> Mapping { get; }

    public override string ToString() => Uri.ToString();
}

/// <summary>An XRI 1.0 endpoint, at which an authority's resources can be requested.</summary>
public sealed class XriLocalAccess
{
    /// <summary>The one service that the specification defines, and the default.</summary>
    public const string X2R = "xri:$r.a/X2R";

    internal XriLocalAccess(string? service, string[] types, string[] uris)
    {
        Service = service ?? X2R;
        Type = types.AsCollection();
        Uri = uris.AsCollection();
    }

    /// <summary>The protocol that the endpoint speaks, which is <see cref="X2R"/> unless it names another.</summary>
    public string Service { get; }

    /// <summary>The media types on offer. An endpoint that names none may serve any.</summary>
    public XriCollection<string> Type { get; }

    public XriCollection<string> Uri { get; }

    public override string ToString() => Uri.ToString();
}
