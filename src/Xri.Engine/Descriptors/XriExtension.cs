using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>An element from another namespace, such as <c>openid:Delegate</c>.</summary>
public sealed class XriExtension
{
    private readonly XElement _element;

    private XriExtension(XElement element) => _element = element;

    public string Name => _element.Name.LocalName;

    public string Namespace => _element.Name.NamespaceName;

    public string Value => _element.Value.Trim();

    public string Xml => SafeXml.ToText(_element);

    public override string ToString() => $"{Name}={Value}";

    internal static XriCollection<XriExtension> In(XElement? parent) =>
        (parent?.Elements() ?? [])
            .Where(child => child.Name.Namespace != parent!.Name.Namespace)
            .Select(child => new XriExtension(child))
            .ToCollection();
}
