using System.Xml.Linq;

namespace Xri.Engine;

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
