using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>
/// Checks a descriptor against the content models of appendix B and of the XRD schema. It is a table of our own because
/// .NET's validator refuses the XRD namespace, which it does not take for a URI.
/// </summary>
internal static class SchemaCheck
{
    // Children in order. A suffix of ? means at most one, * any number, and + at least one. Foreign ones may follow.
    private static readonly Dictionary<string, string[]> s_models = new()
    {
        ["IdentifierAuthority"] = ["Resolved*", "Expires?", "NextAuthority?", "LocalAccess*", "Mapping*"],
        ["IdentifierAuthority/NextAuthority"] = ["URI+", "Mapping*"],
        ["IdentifierAuthority/LocalAccess"] = ["Service?", "Type*", "URI+"],
        ["XRD"] =
        [
            "Type*",
            "Query?",
            "Status?",
            "ServerStatus?",
            "Expires?",
            "ProviderID?",
            "Redirect*",
            "Ref*",
            "LocalID*",
            "EquivID*",
            "CanonicalID?",
            "CanonicalEquivID?",
            "Service*",
        ],
        ["XRD/Service"] = ["ProviderID?", "Type*", "Path*", "MediaType*", "URI*", "Redirect*", "Ref*", "LocalID*"],
    };

    private static readonly string[] s_xrdAttributes =
    [
        "version",
        "idref",
        "priority",
        "append",
        "match",
        "select",
        "code",
        "cid",
        "ceid",
    ];

    public static IEnumerable<string> Find(XriDescriptor descriptor)
    {
        var root = descriptor.Element;
        if (root.Name.LocalName == "XRIDescriptor")
        {
            return ["The root element is XRIDescriptor, but appendix B has IdentifierAuthority."];
        }

        return Find(root, root.Name.LocalName);
    }

    private static IEnumerable<string> Find(XElement element, string path)
    {
        var inAttributes = FindInAttributes(element, path);
        if (!s_models.TryGetValue(path, out var model))
        {
            return inAttributes.Concat(FindInValue(element, path));
        }

        return inAttributes.Concat(FindInChildren(element, path, model)).Concat(FindInCounts(element, path, model));
    }

    private static IEnumerable<string> FindInAttributes(XElement element, string path)
    {
        var allowed = path.StartsWith("XRD", StringComparison.Ordinal) ? s_xrdAttributes : [];
        return element
            .Attributes()
            .Where(attribute => !attribute.IsNamespaceDeclaration && !IsForeign(attribute))
            .Where(attribute => !allowed.Contains(attribute.Name.LocalName))
            .Select(attribute => $"{path} may not have the attribute {attribute.Name.LocalName}.");
    }

    private static IEnumerable<string> FindInValue(XElement element, string path)
    {
        if (element.HasElements)
        {
            yield return $"{path} may hold only text.";
        }

        if (element.Name.LocalName == "Expires" && !IsDateWithTime(element.Value.Trim()))
        {
            yield return $"{path} is not a date with a time.";
        }
    }

    private static IEnumerable<string> FindInChildren(XElement element, string path, string[] model)
    {
        var order = Array.ConvertAll(model, NameIn);
        var reached = 0;
        foreach (var child in element.Elements())
        {
            if (IsForeign(child))
            {
                reached = order.Length;
                continue;
            }

            var name = child.Name.LocalName;
            var index = Array.IndexOf(order, name);
            if (index < 0 || child.Name.Namespace == XNamespace.None)
            {
                yield return $"{path} may not hold {name} (line {child.Line()}).";
                continue;
            }

            if (index < reached)
            {
                yield return $"{path}/{name} (line {child.Line()}) is out of order. "
                    + $"The order is {string.Join(", ", order)}, then foreign elements.";
            }

            reached = Math.Max(reached, index);
            foreach (var problem in Find(child, $"{path}/{name}"))
            {
                yield return problem;
            }
        }

        if (element.Nodes().OfType<XText>().Any(text => text.Value.HasText()))
        {
            yield return $"{path} may hold only elements, not text.";
        }
    }

    private static IEnumerable<string> FindInCounts(XElement element, string path, string[] model)
    {
        foreach (var entry in model)
        {
            var count = element.Children(NameIn(entry)).Length;
            if (entry.EndsWith('?') && count > 1)
            {
                yield return $"{path} must hold at most one {NameIn(entry)}.";
            }

            if (entry.EndsWith('+') && count == 0)
            {
                yield return $"{path} must hold at least one {NameIn(entry)}.";
            }
        }
    }

    private static string NameIn(string modelEntry) => modelEntry[..^1];

    private static bool IsForeign(XAttribute attribute) =>
        attribute.Name.Namespace != XNamespace.None && !attribute.Parent!.IsIn(attribute.Name.Namespace);

    private static bool IsForeign(XElement child) =>
        child.Name.Namespace != XNamespace.None && !child.IsIn(child.Parent!.Name.Namespace);

    private static bool IsDateWithTime(string text) => text.Contains('T') && XmlTime.Parse(text) is not null;
}
