using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>
/// Checks a descriptor against the content models of appendix B and of the XRD schema. It is a table of our own because
/// .NET's validator refuses the XRD namespace, which is no URI to it.
/// </summary>
internal static class SchemaCheck
{
    // Children in order. A suffix of ? means at most one, * any number, and + at least one. Foreign elements may follow.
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

    public static IEnumerable<string> Find(XriDescriptor descriptor) =>
        descriptor.Element.Name.LocalName == "XRIDescriptor"
            ? ["The root element is XRIDescriptor, but appendix B has IdentifierAuthority."]
            : Find(descriptor.Element, descriptor.Element.Name.LocalName);

    private static IEnumerable<string> Find(XElement element, string path)
    {
        var isXrd = element.Name.Namespace == DescriptorFormats.Xrd;
        var attributes = element
            .Attributes()
            .Where(a =>
                !a.IsNamespaceDeclaration
                && (a.Name.Namespace == element.Name.Namespace || a.Name.Namespace == XNamespace.None)
            )
            .Where(a => !(isXrd && s_xrdAttributes.Contains(a.Name.LocalName)))
            .Select(a => $"{path} may not have the attribute {a.Name.LocalName}.");
        return attributes.Concat(
            s_models.TryGetValue(path, out var model)
                ? FindInChildren(element, path, model)
                : FindInValue(element, path)
        );
    }

    private static IEnumerable<string> FindInValue(XElement element, string path)
    {
        if (element.HasElements)
        {
            yield return $"{path} may hold only text.";
        }

        if (
            element.Name.LocalName == "Expires"
            && element.Value.Trim() is var time
            && (!time.Contains('T') || XmlTime.Parse(time) is null)
        )
        {
            yield return $"{path} is not a date with a time.";
        }
    }

    private static IEnumerable<string> FindInChildren(XElement element, string path, string[] model)
    {
        var reached = 0;
        foreach (var child in element.Elements())
        {
            var (name, line) = (child.Name.LocalName, child.Line());
            var isForeign = child.Name.Namespace != element.Name.Namespace && child.Name.Namespace != XNamespace.None;
            var index =
                isForeign ? model.Length
                : child.Name.Namespace == XNamespace.None ? -1
                : Array.FindIndex(model, entry => entry[..^1] == name);
            if (index < reached)
            {
                yield return index < 0
                    ? $"{path} may not hold {name} (line {line})."
                    : $"{path}/{name} (line {line}) is out of order. "
                        + $"The order is {string.Join(", ", model.Select(entry => entry[..^1]))}, then foreign elements.";
            }

            reached = Math.Max(reached, index);
            foreach (var problem in index < 0 || isForeign ? [] : Find(child, $"{path}/{name}"))
            {
                yield return problem;
            }
        }

        foreach (
            var entry in model.Where(entry =>
                (entry[^1], element.Children(entry[..^1]).Count()) is ('?', > 1) or ('+', 0)
            )
        )
        {
            yield return $"{path} must hold at {(entry[^1] == '+' ? "least" : "most")} one {entry[..^1]}.";
        }

        if (element.Nodes().OfType<XText>().Any(text => text.Value.HasText()))
        {
            yield return $"{path} may hold only elements, not text.";
        }
    }
}
