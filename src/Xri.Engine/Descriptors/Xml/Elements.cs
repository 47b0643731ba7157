using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Xri.Engine.Descriptors.Xml;

/// <summary>Finds and reads elements. Namespaces that are XRIs match by equivalence, as real documents need.</summary>
internal static class Elements
{
    // A document may use one long namespace very often, and it must be parsed only once.
    private static readonly ConditionalWeakTable<XNamespace, string> s_keys = new();

    public static bool Is(this XElement element, XNamespace space, string name) =>
        element.Name.LocalName == name && element.IsIn(space);

    public static bool IsIn(this XElement element, XNamespace space) =>
        element.Name.Namespace == space
        || s_keys.GetValue(element.Name.Namespace, KeyOf) == s_keys.GetValue(space, KeyOf);

    /// <summary>The children with this name in the parent's own namespace.</summary>
    public static XElement[] Children(this XElement parent, string name)
    {
        // Most names that are asked for are absent, and need no list.
        List<XElement>? children = null;
        for (var node = parent.FirstNode; node is not null; node = node.NextNode)
        {
            if (node is XElement child && child.Is(parent.Name.Namespace, name))
            {
                children ??= new List<XElement>(1);
                children.Add(child);
            }
        }

        return children?.ToArray() ?? [];
    }

    /// <summary>The trimmed text of each element that has any.</summary>
    public static string[] Values(this IEnumerable<XElement> elements)
    {
        var values = (elements as XElement[] ?? [.. elements]).Map(element => element.Value.Trim());
        return values.Contains("") ? Array.FindAll(values, value => value.Length > 0) : values;
    }

    /// <summary>An attribute's trimmed text, or null if it is missing or blank.</summary>
    public static string? AttributeText(this XElement element, XName name) =>
        element.Attribute(name)?.Value.Trim().NullIfBlank();

    private static string KeyOf(XNamespace space)
    {
        var name = space.NamespaceName;
        var syntax = name.HasPrefix("xri:") && !name.HasPrefix("xri://") ? XriSyntax.V1 : XriSyntax.V2;
        var xri = Texts.IsAscii(name) ? XriReference.ParseOrNull(name, syntax) : null;
        return xri is { IsAbsolute: true } ? xri.Key : name;
    }
}
