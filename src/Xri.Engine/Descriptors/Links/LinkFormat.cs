using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Descriptors.Links;

/// <summary>XRD 1.0, the format of host-meta and early WebFinger. Its links are given as services.</summary>
internal sealed class LinkFormat : DescriptorFormat
{
    /// <summary>The tag for text that names no language.</summary>
    public const string UndeterminedLanguage = "und";

    public static LinkFormat Instance { get; } = new();

    /// <summary>The attribute that marks a property as having no value.</summary>
    public static XName Nil { get; } = XName.Get("nil", "http://www.w3.org/2001/XMLSchema-instance");

    public override XriSyntax Syntax => XriSyntax.V2;

    public override string Description => "an XRD 1.0";

    public override XriDescriptor Read(XElement element, DescriptorDocument document)
    {
        var links = element.Children("Link").Select(link => ReadLink(link, document));
        return new XriDescriptor(element, this, document)
        {
            Expires = document.ReadExpires(element),
            Subject = element.Children("Subject").Values().FirstOrDefault(),
            Alias = element.Children("Alias").Values().ToCollection(),
            Property = ReadProperties(element).ToCollection(),
            Service = links.OrderBy(link => link.LeadsNowhere).Select(link => new XriService(link)).ToCollection(),
        };
    }

    // Relations ignore case, also when they are URIs (RFC 8288, 2.1).
    public override IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query) =>
        descriptor
            .Service.Where(link => query.Type is null || link.Type.Any(rel => rel.EqualsIgnoreCase(query.Type)))
            .Offering(query.MediaType);

    protected override bool Recognizes(XElement element) => element.Is(DescriptorFormats.Xrd1, "XRD");

    private static ServiceEntry ReadLink(XElement link, DescriptorDocument document) =>
        new()
        {
            Handle = document.HandleOf(link),
            Types = ReadSelector(link, "rel"),
            MediaTypes = ReadSelector(link, "type"),
            Uris = ReadHref(link, document),
            Template = link.AttributeText("template"),
            BaseUrl = document.Source is { } source && HttpUrls.IsHttp(source) ? source : null,
            Titles = [.. link.Children("Title").Where(title => title.Value.HasText()).Select(ReadTitle)],
            Properties = [.. ReadProperties(link)],
        };

    private static (string Language, string Text) ReadTitle(XElement title)
    {
        var language = title.AncestorsAndSelf().Attributes(XNamespace.Xml + "lang").FirstOrDefault()?.Value.Trim();
        return (language.NullIfBlank() ?? UndeterminedLanguage, title.Value.Trim());
    }

    private static Selector[] ReadSelector(XElement link, string name) =>
        link.AttributeText(name) is { } text ? [new Selector(text)] : [];

    // It may be relative, as RESTCONF's are.
    private static ServiceUri[] ReadHref(XElement link, DescriptorDocument document)
    {
        if (link.AttributeText("href") is not { } href)
        {
            return [];
        }

        if (Texts.HasBlanks(href))
        {
            document.Warn(link, $"the href {DisplayText.Quote(href)} is not a URI, and is skipped.");
            return [];
        }

        return [new ServiceUri(href, Append.None)];
    }

    private static IEnumerable<XriProperty> ReadProperties(XElement parent) =>
        parent.Children("Property").Select(property => new XriProperty(property));
}
