using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace XriModule.Binding;

/// <summary>Turns the objects of either of .NET's XML models into text.</summary>
internal static class XmlObjects
{
    // By default a writer would turn a carriage return in a value into a line feed.
    private static readonly XmlWriterSettings s_settings = new()
    {
        NewLineHandling = NewLineHandling.Entitize,
        ConformanceLevel = ConformanceLevel.Auto,
        OmitXmlDeclaration = true,
    };

    /// <summary>The XML as it stands, or null if the value is not an XML object.</summary>
    public static string? ToText(object? value) =>
        PSObjects.Unwrap(value) switch
        {
            XmlNode node => node.OuterXml,
            XDocument { Root: null } => "",
            XContainer container => Write(container),
            _ => null,
        };

    private static string Write(XContainer container)
    {
        var text = new StringBuilder();
        try
        {
            using var writer = XmlWriter.Create(text, s_settings);
            container.WriteTo(writer);
        }
        catch (Exception e) when (e is ArgumentException or XmlException)
        {
            throw new XriException(XriErrorCode.MalformedXml, $"The object is not well-formed XML: {e.Message}", e);
        }

        return text.ToString();
    }
}

/// <summary>Takes XML as text, as the lines that Get-Content gives, or as a document.</summary>
internal sealed class XmlTextAttribute : TransformationAttribute
{
    protected override object Convert(object value) =>
        XmlObjects.ToText(value) ?? string.Join("\n", PSObjects.Flatten(value).Select(PSObjects.ToText));
}
