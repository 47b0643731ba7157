using System.Globalization;
using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Reads an XRI 2.0 XRD as leniently as real documents need. A bad part is a warning and hides nothing else.</summary>
internal sealed class XrdReader(DescriptorDocument document)
{
    public static XriDescriptor Read(XElement element, DescriptorDocument document, string? source) =>
        new XrdReader(document).Read(element, source);

    private XriDescriptor Read(XElement xrd, string? source)
    {
        var services = xrd.Children("Service")
            .Select(ReadService)
            .OrderBy(entry => entry.Priority ?? long.MaxValue)
            .Select(entry => new XriService(entry))
            .ToCollection();
        var authorityUris = ServiceSelection.SelectAuthorities(services).SelectMany(service => service.Uri).ToList();
        var status = xrd.Children("ServerStatus")
            .Concat(xrd.Children("Status"))
            .Select(element => (Code: ReadCode(element), Text: element.Value.Trim()))
            .OrderBy(s => s.Code is null or (int)XrdStatusCode.Success)
            .FirstOrDefault();
        return new XriDescriptor(xrd, XriSyntax.V2, source)
        {
            Resolved = xrd.Children("Query").Values().ToCollection(),
            Expires = document.ReadExpires(xrd),
            NextAuthority = authorityUris.Count == 0 ? null : new XriNextAuthority(authorityUris, []),
            Mapping = Ranked(xrd, "EquivID").Values().ToCollection(),
            Service = services,
            CanonicalId = Ranked(xrd, "CanonicalID").Values().FirstOrDefault(),
            CanonicalEquivId = Ranked(xrd, "CanonicalEquivID").Values().FirstOrDefault(),
            LocalId = Ranked(xrd, "LocalID").Values().ToCollection(),
            ProviderId = xrd.Children("ProviderID").Values().FirstOrDefault(),
            Status = status.Code,
            StatusText = status.Text.NullIfBlank(),
            Type = xrd.Children("Type").Values().ToCollection(),
            Ref = Ranked(xrd, "Ref").Values().ToCollection(),
            Redirects = ReadUris(xrd, "Redirect"),
        };
    }

    private ServiceEntry ReadService(XElement service) =>
        new()
        {
            Element = service,
            Priority = ReadPriority(service),
            ProviderId = service.Children("ProviderID").Values().FirstOrDefault(),
            Types = ReadSelectors(service, "Type"),
            Paths = ReadSelectors(service, "Path"),
            MediaTypes = ReadSelectors(service, "MediaType"),
            Uris = ReadUris(service, "URI"),
            Redirects = ReadUris(service, "Redirect"),
            Refs = [.. Ranked(service, "Ref").Values()],
            LocalIds = [.. Ranked(service, "LocalID").Values()],
        };

    private List<Selector> ReadSelectors(XElement service, string name) =>
        [
            .. service
                .Children(name)
                .Select(element =>
                {
                    var match = Attribute(element, "match")?.ToLowerInvariant();
                    if (match is not (null or "content" or "default" or "any" or "non-null" or "null" or "none"))
                    {
                        document.Warn(
                            element,
                            $"match={DisplayText.Quote(match)} is unknown, so the content is compared."
                        );
                    }

                    return new Selector(
                        element.Value.Trim(),
                        match,
                        Attribute(element, "select")?.ToLowerInvariant() is "true" or "1"
                    );
                }),
        ];

    private List<ServiceUri> ReadUris(XElement parent, string name) =>
        [
            .. document
                .UsableUris(Ranked(parent, name))
                .Select(element =>
                {
                    var text = Attribute(element, "append");
                    var append = text.ToEnum<Append>();
                    if (text is not null && append is null)
                    {
                        document.Warn(element, $"append={DisplayText.Quote(text)} is unknown, so nothing is appended.");
                    }

                    return new ServiceUri(element.Value.Trim(), append ?? Append.None);
                }),
        ];

    // The sort is stable: ties keep the document's order, so that results can be repeated.
    private List<XElement> Ranked(XElement parent, string name) =>
        [.. parent.Children(name).OrderBy(element => ReadPriority(element) ?? long.MaxValue)];

    private long? ReadPriority(XElement element)
    {
        var text = Attribute(element, "priority");
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var priority))
        {
            return priority;
        }

        if (text is not (null or "null"))
        {
            document.Warn(
                element,
                $"priority={DisplayText.Quote(text)} is not a whole number from 0, so it ranks last."
            );
        }

        return null;
    }

    private int? ReadCode(XElement status)
    {
        if (int.TryParse(Attribute(status, "code"), NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            return code;
        }

        document.Warn(status, $"{status.Name.LocalName} has no numeric code, and is skipped.");
        return null;
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attribute(name)?.Value.Trim().NullIfBlank();
}
