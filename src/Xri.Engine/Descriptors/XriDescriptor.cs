using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>What an authority says about one name: an XRI 1.0 identifier authority descriptor, or an XRI 2.0 XRD.</summary>
public sealed class XriDescriptor
{
    internal XriDescriptor(XElement element, XriSyntax syntax, string? source) =>
        (Element, Syntax, Source) = (element, syntax, source);

    public XriSyntax Syntax { get; }

    /// <summary>The sub-segment that it describes: <c>Resolved</c>, which may repeat, or an XRD's <c>Query</c>.</summary>
    public XriCollection<string> Resolved { get; internal init; } = XriCollection<string>.None;

    public DateTimeOffset? Expires { get; internal init; }

    /// <summary>Where the names below this one are resolved, or null.</summary>
    public XriNextAuthority? NextAuthority { get; internal init; }

    /// <summary>The endpoints of an XRI 1.0 descriptor.</summary>
    public XriCollection<XriLocalAccess> LocalAccess { get; internal init; } = XriCollection<XriLocalAccess>.None;

    /// <summary>Other XRIs that the authority claims to be: <c>Mapping</c>, or an XRD's <c>EquivID</c>.</summary>
    public XriCollection<string> Mapping { get; internal init; } = XriCollection<string>.None;

    /// <summary>The endpoints of an XRD, in priority order.</summary>
    public XriCollection<XriService> Service { get; internal init; } = XriCollection<XriService>.None;

    /// <summary>The CanonicalID that an XRD claims. Only an <see cref="XriResolution"/> says whether the claim holds.</summary>
    public string? CanonicalId { get; internal init; }

    public string? CanonicalEquivId { get; internal init; }

    public XriCollection<string> EquivId => Syntax == XriSyntax.V2 ? Mapping : XriCollection<string>.None;

    public XriCollection<string> LocalId { get; internal init; } = XriCollection<string>.None;

    public string? ProviderId { get; internal init; }

    /// <summary>An XRD's status code, where 100 is success.</summary>
    public int? Status { get; internal init; }

    public string? StatusText { get; internal init; }

    public XriCollection<string> Type { get; internal init; } = XriCollection<string>.None;

    public XriCollection<string> Ref { get; internal init; } = XriCollection<string>.None;

    public XriCollection<string> Redirect => Redirects.Select(redirect => redirect.Uri).ToCollection();

    /// <summary>Child elements from other namespaces.</summary>
    public XriCollection<XriExtension> Extension => XriExtension.In(Element);

    /// <summary>The URL or file that it came from.</summary>
    public string? Source { get; }

    /// <summary>The descriptor's own element, with everything foreign that it holds.</summary>
    public string Xml => SafeXml.ToText(Element);

    internal XElement Element { get; }

    internal IReadOnlyList<ServiceUri> Redirects { get; init; } = [];

    /// <summary>Reads every descriptor in XML text. Parts that had to be skipped go to <paramref name="warn"/>.</summary>
    /// <exception cref="XriException">The text holds no descriptor.</exception>
    public static IReadOnlyList<XriDescriptor> Parse(string xml, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(xml);
        return DescriptorDocument.Read(SafeXml.Parse(xml, "The XML text"), source: null).Report(warn).All;
    }

    /// <summary>Reads every descriptor in a file, whatever its encoding.</summary>
    /// <exception cref="XriException">The file cannot be read or holds no descriptor.</exception>
    public static IReadOnlyList<XriDescriptor> Load(string path, Action<string>? warn = null) =>
        DescriptorDocument.Read(SafeXml.Load(path), path).Report(warn).All;

    /// <summary>The matching services in priority order. XRI 1.0 endpoints come as services too; their selection knows no path.</summary>
    /// <param name="type">The service type, or null for the default service.</param>
    /// <param name="path">The path to match. Null means that of <paramref name="xri"/>, if there is one.</param>
    /// <param name="mediaType">The media type, or null.</param>
    /// <param name="xri">The XRI whose parts complete the services' URIs, or null to leave them as they are.</param>
    public IReadOnlyList<XriService> SelectServices(
        string? type = null,
        string? path = null,
        string? mediaType = null,
        XriReference? xri = null
    ) => ServiceSelection.Select(this, type, path, mediaType, xri);

    public override string ToString() =>
        Resolved.Count > 0 ? Resolved.ToString() : CanonicalId ?? Source ?? Element.Name.LocalName;
}
