using System.Globalization;
using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;

namespace Xri.Engine.Descriptors.Xrds;

/// <summary>XRI 2.0's XRD, which Yadis, OAuth and OpenSocial use too.</summary>
internal sealed class XrdFormat : AuthorityFormat
{
    public static XrdFormat Instance { get; } = new();

    public override XriSyntax Syntax => XriSyntax.V2;

    public override string MediaType => DescriptorFormats.XrdsMediaType;

    public override XriDescriptor Read(XElement element, DescriptorDocument document) =>
        new XrdReader(document).Read(element);

    public override XElement Write(DescriptorContent content) => XrdWriter.WriteXrds([content]);

    public override IEnumerable<XriService> Select(XriDescriptor descriptor, ServiceQuery query) =>
        new XrdSelection(query).Among(descriptor.Service).Select(service => service.CompletedBy(query.Xri));

    protected override bool Recognizes(XElement element) => element.Is(DescriptorFormats.Xrd, "XRD");
}

/// <summary>Reads an XRD as leniently as real documents need. A bad part is a warning and hides nothing else.</summary>
internal sealed class XrdReader(DescriptorDocument document)
{
    public XriDescriptor Read(XElement xrd)
    {
        var services = xrd.Children("Service")
            .Select(ReadService)
            .OrderBy(entry => entry.LeadsNowhere)
            .ThenBy(entry => entry.Priority ?? long.MaxValue)
            .Select(entry => new XriService(entry))
            .ToCollection();
        var authorities = ServiceSelection.SelectAuthorities(services).ToList();
        var authorityUris = authorities.SelectMany(service => service.Uri).ToList();
        var (status, statusText) = ReadStatus(xrd);
        return new XriDescriptor(xrd, XrdFormat.Instance, document)
        {
            Resolved = xrd.Children("Query").Values().AsCollection(),
            Expires = document.ReadExpires(xrd),
            NextAuthority = authorityUris.Count == 0 ? null : new XriNextAuthority(authorityUris, []),
            Mapping = Ranked(xrd, "EquivID").Values().AsCollection(),
            Service = services,
            AuthorityServices = authorities,
            CanonicalId = Ranked(xrd, "CanonicalID").Values().FirstOrDefault(),
            CanonicalEquivId = Ranked(xrd, "CanonicalEquivID").Values().FirstOrDefault(),
            LocalId = Ranked(xrd, "LocalID").Values().AsCollection(),
            ProviderId = xrd.Children("ProviderID").Values().FirstOrDefault(),
            Status = status,
            StatusText = statusText,
            FailedVerdicts = ReadFailedVerdicts(xrd),
            Type = xrd.Children("Type").Values().AsCollection(),
            Ref = Ranked(xrd, "Ref").Values().AsCollection(),
            Redirects = ReadRedirects(xrd),
        };
    }

    private static string[] ReadFailedVerdicts(XElement xrd) =>
        xrd.Children("Status")
            .SelectMany(status => status.Attributes())
            .Where(verdict => verdict.Value.Trim() == "failed")
            .Select(verdict => verdict.Name.ToString())
            .ToArray();

    private ServiceEntry ReadService(XElement service) =>
        new()
        {
            Handle = document.HandleOf(service),
            Priority = ReadPriority(service),
            ProviderId = service.Children("ProviderID").Values().FirstOrDefault(),
            Types = service.Children("Type").Map(ReadSelector),
            Paths = service.Children("Path").Map(ReadSelector),
            MediaTypes = service.Children("MediaType").Map(ReadSelector),
            Uris = Ranked(service, "URI").Where(IsEndpoint).Select(ReadUri).ToArray(),
            Redirects = ReadRedirects(service),
            Refs = Ranked(service, "Ref").Values(),
            LocalIds = Ranked(service, "LocalID").Values(),
        };

    private Selector ReadSelector(XElement element)
    {
        var match = element.AttributeText("match")?.ToLowerInvariant();
        if (match is not (null or "content" or "default" or "any" or "non-null" or "null" or "none"))
        {
            document.Warn(element, $"match={DisplayText.Quote(match)} is unknown, so the content is compared.");
        }

        var selects = element.AttributeText("select")?.ToLowerInvariant() is "true" or "1";
        return new Selector(element.Value.Trim(), match, selects);
    }

    private bool IsEndpoint(XElement uri) => ServiceUri.IsFragment(uri.Value.Trim()) || document.CheckUri(uri);

    private ServiceUri[] ReadRedirects(XElement parent) =>
        Ranked(parent, "Redirect").Where(document.CheckUri).Select(ReadUri).ToArray();

    private ServiceUri ReadUri(XElement element)
    {
        var text = element.AttributeText("append");
        var append = text.ToEnum<Append>();
        if (text is not null && append is null)
        {
            document.Warn(element, $"append={DisplayText.Quote(text)} is unknown, so nothing is appended.");
        }

        return new ServiceUri(element.Value.Trim(), append ?? Append.None);
    }

    // The sort is stable: ties keep the document's order, so that results can be repeated.
    private XElement[] Ranked(XElement parent, string name)
    {
        var children = parent.Children(name);
        return children.Any(child => child.HasAttributes)
            ? children.OrderBy(child => ReadPriority(child) ?? long.MaxValue).ToArray()
            : children;
    }

    private long? ReadPriority(XElement element)
    {
        var text = element.AttributeText("priority");
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var priority))
        {
            return priority;
        }

        if (text is not (null or "null"))
        {
            document.Warn(element, $"priority={DisplayText.Quote(text)} is not a number from 0 up, so it ranks last.");
        }

        return null;
    }

    // A failure counts whether the server or a resolver reports it.
    private (int? Code, string? Text) ReadStatus(XElement xrd) =>
        xrd.Children("ServerStatus")
            .Concat(xrd.Children("Status"))
            .Select(element => (Code: ReadCode(element), Text: element.Value.Trim().NullIfBlank()))
            .OrderBy(status => status.Code is null or (int)XrdStatusCode.Success)
            .FirstOrDefault();

    private int? ReadCode(XElement status)
    {
        if (int.TryParse(status.AttributeText("code"), NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            return code;
        }

        document.Warn(status, $"{status.Name.LocalName} has no numeric code, and is skipped.");
        return null;
    }
}
