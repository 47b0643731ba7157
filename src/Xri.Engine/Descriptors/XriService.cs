using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Links;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>A service of an XRD, an endpoint of an XRI 1.0 descriptor, or a link of an XRD 1.0.</summary>
public sealed class XriService
{
    /// <summary>The type of the service that resolves the names below an XRD's own.</summary>
    public const string AuthorityResolution = "xri://$res*auth*($v*2.0)";

    internal XriService(ServiceEntry entry, XriCollection<string>? uris = null)
    {
        Entry = entry;
        Uri = uris ?? entry.Uris.Map(uri => uri.Uri).AsCollection();
    }

    /// <summary>Lower numbers come first, and null comes last.</summary>
    public long? Priority => Entry.Priority;

    /// <summary>What the service is for. Of a link, its <c>rel</c>.</summary>
    public XriCollection<string> Type => Contents(Entry.Types);

    /// <summary>The paths of the XRIs that it is for.</summary>
    public XriCollection<string> Path => Contents(Entry.Paths);

    /// <summary>What it serves. Of a link, its <c>type</c>.</summary>
    public XriCollection<string> MediaType => Contents(Entry.MediaTypes);

    /// <summary>In priority order. If it was selected for an XRI, each has what its <c>append</c> asks for.</summary>
    public XriCollection<string> Uri { get; }

    /// <summary>Who runs the service.</summary>
    public string? ProviderId => Entry.ProviderId;

    /// <summary>The names by which the service knows the resource.</summary>
    public XriCollection<string> LocalId => Entry.LocalIds.ToCollection();

    /// <summary>OpenID 1's <c>openid:Delegate</c>, which means what <see cref="LocalId"/> means to OpenID 2.</summary>
    public string? Delegate => Entry.Element?.Elements(OpenId1.Delegate).Values().FirstOrDefault();

    /// <summary>XRIs whose XRD has the service, in priority order.</summary>
    public XriCollection<string> Ref => Entry.Refs.ToCollection();

    /// <summary>URLs whose XRD has the service, in priority order.</summary>
    public XriCollection<string> Redirect => Entry.Redirects.Select(redirect => redirect.Uri).ToCollection();

    /// <summary>A link's URI template, in which <c>{uri}</c> stands for the escaped URI of a resource.</summary>
    public string? Template => Entry.Template;

    /// <summary>A link's titles, in all their languages.</summary>
    public XriCollection<string> Title => Entry.Titles.Select(title => title.Text).ToCollection();

    /// <summary>What an XRD 1.0 says about a link.</summary>
    public XriCollection<XriProperty> Property => Entry.Properties.ToCollection();

    /// <summary>Child elements from other namespaces.</summary>
    public XriCollection<XriExtension> Extension => XriExtension.In(Entry.Element);

    /// <summary><see cref="Uri"/> without relative references. Those of a fetched link are made absolute.</summary>
    public XriCollection<string> AbsoluteUri => Uri.Select(MakeAbsolute).OfType<string>().ToCollection();

    /// <summary>The last <see cref="Title"/> in each language. One that names none is under <c>und</c>.</summary>
    public XriDictionary<string> TitleByLanguage =>
        new(
            Entry
                .Titles.GroupBy(title => title.Language, StringComparer.OrdinalIgnoreCase)
                .Select(titles => new KeyValuePair<string, string>(titles.Key, titles.Last().Text)),
            StringComparer.OrdinalIgnoreCase
        );

    internal ServiceEntry Entry { get; }

    public override string ToString() =>
        string.Join(" ", Uri.Concat(Ref).Concat(Redirect).DefaultIfEmpty(Template ?? Type.ToString()));

    /// <summary>This service, with the parts of an XRI that its URIs ask for.</summary>
    internal XriService CompletedBy(XriReference? xri) =>
        new(Entry, Uri.ChangedTo(Entry.Uris.Map(uri => uri.Complete(xri))));

    private static XriCollection<string> Contents(IEnumerable<Selector> selectors) =>
        selectors.Select(selector => selector.Content).Where(content => content.Length > 0).ToCollection();

    private string? MakeAbsolute(string reference)
    {
        if (Delimiters.HasScheme(reference))
        {
            return reference;
        }

        return
            System.Uri.TryCreate(Entry.BaseUrl, UriKind.Absolute, out var baseUrl)
            && System.Uri.TryCreate(baseUrl, reference, out var absolute)
            ? absolute.AbsoluteUri
            : null;
    }
}

/// <summary>What an XRD 1.0 says about its subject, or about one of its links.</summary>
public sealed class XriProperty
{
    internal XriProperty(XElement element)
    {
        Type = element.AttributeText("type") ?? "";
        Value = element.AttributeText(LinkFormat.Nil) is "true" or "1" ? null : element.Value.Trim();
    }

    /// <summary>The URI that names the property.</summary>
    public string Type { get; }

    /// <summary>Null if the property is marked as having no value.</summary>
    public string? Value { get; }

    public override string ToString() => Value is null ? Type : $"{Type}={Value}";
}

/// <summary>An element from another namespace, such as <c>openid:Delegate</c>.</summary>
public sealed class XriExtension
{
    private readonly XElement _element;

    private XriExtension(XElement element) => _element = element;

    /// <summary>The element's name, without a prefix.</summary>
    public string Name => _element.Name.LocalName;

    public string Namespace => _element.Name.NamespaceName;

    /// <summary>All the text inside it, trimmed.</summary>
    public string Value => _element.Value.Trim();

    public string Xml => SafeXml.ToText(_element);

    public override string ToString() => $"{Name}={Value}";

    internal static XriCollection<XriExtension> In(XElement? parent)
    {
        if (parent is null)
        {
            return XriCollection<XriExtension>.None;
        }

        var foreign = parent.Elements().Where(child => !child.IsIn(parent.Name.Namespace));
        return foreign.Select(child => new XriExtension(child)).ToCollection();
    }
}
