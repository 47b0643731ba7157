using System.Xml.Linq;

namespace Xri.Engine;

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
