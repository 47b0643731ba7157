using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Xri.Engine.Descriptors.Links;

/// <summary>
/// A JRD (RFC 6415 appendix A, RFC 7033) as the XRD 1.0 that says the same, so that one reader serves both forms.
/// Members that the RFCs do not name are ignored, as they demand.
/// </summary>
internal sealed class Jrd
{
    private static readonly XNamespace s_ns = DescriptorFormats.Xrd1;
    private static readonly string[] s_members = ["subject", "expires", "aliases", "properties", "links"];
    private static readonly string[] s_linkAttributes = ["rel", "type", "href", "template"];

    // Control characters, non-characters and lone surrogates.
    private static readonly Regex s_notInXml = new(
        @"[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    );

    private Jrd(XElement json) =>
        Xrd = new XElement(
            s_ns + "XRD",
            DescriptorWriter.Each(s_ns + "Expires", TextOf(Member(json, "expires"), "expires")),
            DescriptorWriter.Each(s_ns + "Subject", TextOf(Member(json, "subject"), "subject")),
            DescriptorWriter.Each(s_ns + "Alias", ItemsOf(json, "aliases", "array").Select(a => TextOf(a, "an alias"))),
            ItemsOf(json, "properties", "object").Select(WriteProperty),
            ItemsOf(json, "links", "array").Select(WriteLink)
        );

    public XElement Xrd { get; }

    /// <summary>What was skipped, and why.</summary>
    public List<string> Problems { get; } = [];

    public static Jrd Parse(string text, string subject)
    {
        var json = SafeJson.Parse(text, subject);
        if (!s_members.Any(name => json.Elements(name).Any(member => KindOf(member) != "null")))
        {
            throw new XriException(
                XriErrorCode.NotADescriptor,
                $"{subject} is JSON, but not a JRD: it has no subject, aliases, properties or links."
            );
        }

        return new Jrd(json);
    }

    private static string? KindOf(XElement value) => (string?)value.Attribute("type");

    // A name that XML does not allow, such as a URI, stands in an attribute.
    private static string NameOf(XElement member) => (string?)member.Attribute("item") ?? member.Name.LocalName;

    /// <summary>The last member of that name, as other readers of JSON take it, unless it is null.</summary>
    private XElement? Member(XElement parent, string name)
    {
        var members = parent.Elements(name).ToList();
        if (members.Count > 1)
        {
            Problems.Add($"{name} is given {members.Count} times, and only the last counts.");
        }

        return members is [.., var last] && KindOf(last) != "null" ? last : null;
    }

    private XElement? WriteLink(XElement link)
    {
        if (!IsOfKind(link, "object", "a link"))
        {
            return null;
        }

        var element = new XElement(
            s_ns + "Link",
            ItemsOf(link, "titles", "object").Select(WriteTitle),
            ItemsOf(link, "properties", "object").Select(WriteProperty)
        );
        foreach (var name in s_linkAttributes)
        {
            element.SetAttributeValue(name, TextOf(Member(link, name), $"a link's {name}"));
        }

        return element;
    }

    private XElement? WriteTitle(XElement title)
    {
        if (Writable(NameOf(title), "a language") is not { } language || TextOf(title, "a title") is not { } text)
        {
            return null;
        }

        // RFC 6415 calls the title without a language "default".
        var hasLanguage = language is not ("default" or LinkFormat.UndeterminedLanguage);
        return new XElement(
            s_ns + "Title",
            hasLanguage ? new XAttribute(XNamespace.Xml + "lang", language) : null,
            text
        );
    }

    private XElement? WriteProperty(XElement property)
    {
        if (Writable(NameOf(property), "a property's name") is not { } type)
        {
            return null;
        }

        // The RFCs allow only strings, but sites also write numbers and Booleans.
        object? value = KindOf(property) switch
        {
            "null" => new XAttribute(LinkFormat.Nil, "true"),
            "number" or "boolean" => property.Value,
            _ => TextOf(property, $"the property {DisplayText.Quote(type)}"),
        };
        return value is null ? null : new XElement(s_ns + "Property", new XAttribute("type", type), value);
    }

    private IEnumerable<XElement> ItemsOf(XElement parent, string name, string kind) =>
        Member(parent, name) is { } member && IsOfKind(member, kind, name) ? member.Elements() : [];

    private string? TextOf(XElement? value, string what)
    {
        if (value is null || KindOf(value) == "null")
        {
            return null;
        }

        return IsOfKind(value, "string", what) ? Writable(value.Value, what) : null;
    }

    private bool IsOfKind(XElement value, string kind, string what)
    {
        if (KindOf(value) == kind)
        {
            return true;
        }

        Problems.Add($"{what} must be a JSON {kind}, so this {KindOf(value)} is skipped.");
        return false;
    }

    private string? Writable(string text, string what)
    {
        if (!s_notInXml.IsMatch(text))
        {
            return text;
        }

        Problems.Add($"{what}, {DisplayText.Quote(text)}, has a character that is not text, and is skipped.");
        return null;
    }
}
