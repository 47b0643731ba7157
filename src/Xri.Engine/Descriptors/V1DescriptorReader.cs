using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Reads an XRI 1.0 descriptor (section 3.2.2), whatever the order of its elements.</summary>
internal static class V1DescriptorReader
{
    public static XriDescriptor Read(
        XElement element,
        string nextAuthorityName,
        DescriptorDocument document,
        string? source
    )
    {
        var next = element.Children(nextAuthorityName).ToList();
        var nestedMappings = next.SelectMany(authority => authority.Children("Mapping")).Values().ToList();
        return new XriDescriptor(element, XriSyntax.V1, source)
        {
            Resolved = element.Children("Resolved").Values().ToCollection(),
            Expires = document.ReadExpires(element),
            NextAuthority = next.Count == 0 ? null : new XriNextAuthority(next.SelectMany(UrisOf), nestedMappings),
            LocalAccess = element
                .Children("LocalAccess")
                .Select(access => new XriLocalAccess(
                    access.Children("Service").Values().FirstOrDefault(),
                    access.Children("Type").Values(),
                    UrisOf(access)
                ))
                .ToCollection(),
            Mapping = element.Children("Mapping").Values().Union(nestedMappings).ToCollection(),
        };

        IEnumerable<string> UrisOf(XElement parent) => document.UsableUris(parent.Children("URI")).Values();
    }
}
