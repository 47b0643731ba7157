using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>What an XRD 1.0 says about its subject, or about one of its links.</summary>
public sealed class XriProperty
{
    private static readonly XName s_nil = XName.Get("nil", "http://www.w3.org/2001/XMLSchema-instance");

    internal XriProperty(XElement element)
    {
        Type = element.AttributeText("type") ?? "";
        Value = element.AttributeText(s_nil) is "true" or "1" ? null : element.Value.Trim();
    }

    /// <summary>The URI that names the property.</summary>
    public string Type { get; }

    /// <summary>Null if the property is marked as having no value.</summary>
    public string? Value { get; }

    public override string ToString() => Value is null ? Type : $"{Type}={Value}";
}
