using System.Xml;
using System.Xml.Linq;

namespace XriModule;

/// <summary>Takes XML as text, as the lines that Get-Content gives, or as a document.</summary>
internal sealed class XmlTextAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        PSObjects.Unwrap(value) switch
        {
            XmlNode node => node.OuterXml,
            XDocument { Root: { } root } => SafeXml.ToText(root),
            XElement element => SafeXml.ToText(element),
            _ => string.Join("\n", PSObjects.Flatten(value).Select(PSObjects.ToText)),
        };
}
