using System.Xml.Linq;
using Xri.Engine.Descriptors.Xml;
using static Xri.Engine.Descriptors.DescriptorWriter;

namespace Xri.Engine.Descriptors.Xrds;

/// <summary>Writes XRI 2.0's XRDS documents.</summary>
internal static class XrdWriter
{
    private const int PriorityStep = 10;
    private const string HttpsMediaType = DescriptorFormats.XrdsMediaType + ";https=true;saml=false";

    private static readonly XNamespace s_ns = DescriptorFormats.Xrd;

    /// <summary>One XRD for each content, as in the reply to a request for several sub-segments.</summary>
    public static XElement WriteXrds(IEnumerable<DescriptorContent> contents) =>
        new(DescriptorFormats.Xrds + "XRDS", contents.Select(WriteXrd));

    public static XElement WriteXrd(DescriptorContent content) =>
        new(
            s_ns + "XRD",
            new XAttribute("version", "2.0"),
            Each(s_ns + "Query", content.Resolved),
            new XElement(s_ns + "Status", new XAttribute("code", (int)content.Status)),
            new XElement(s_ns + "ServerStatus", new XAttribute("code", (int)content.Status)),
            Each(s_ns + "Expires", XmlTime.Format(content.Expires)),
            Rank(Each(s_ns + "Redirect", content.Redirects)),
            Rank(Each(s_ns + "Ref", content.Refs)),
            Each(s_ns + "EquivID", content.Mappings),
            Each(s_ns + "CanonicalID", content.CanonicalId),
            Each(s_ns + "CanonicalEquivID", content.CanonicalEquivId),
            Rank(WriteServices(content))
        );

    private static IEnumerable<XElement> WriteServices(DescriptorContent content)
    {
        var authorities = content.NextAuthority.Select(AuthorityAt);
        var whole = content with { Endpoints = [.. content.Endpoints, .. authorities] };
        var offers = new HashSet<Offer>(whole.Endpoints.Select(Offer.Of));
        return whole.GroupServices().Select(service => WriteService(service, offers));
    }

    private static Endpoint AuthorityAt(string uri) =>
        new(uri, XriService.AuthorityResolution, DescriptorFormats.XrdsMediaType, Append.None);

    private static XElement WriteService(IGrouping<Endpoint, Endpoint> endpoints, HashSet<Offer> offers)
    {
        var shared = endpoints.Key;
        var service = new XElement(s_ns + "Service", WriteSelectors(Offer.Of(shared), offers));
        if (shared == AuthorityAt("") && endpoints.Any(endpoint => endpoint.Uri.HasPrefix("https://")))
        {
            // A resolver that insists on https selects the next authority by this media type.
            service.Element(s_ns + "MediaType")!.AddAfterSelf(new XElement(s_ns + "MediaType", HttpsMediaType));
        }

        service.SetAttributeValue("priority", shared.Priority);
        service.Add(Rank(endpoints.Select(WriteUri)), Each(s_ns + "LocalID", shared.LocalId));
        if (shared.LocalId is not null && OpenId1.IsServiceType(shared.Service))
        {
            var prefix = new XAttribute(XNamespace.Xmlns + "openid", OpenId1.Delegate.NamespaceName);
            service.Add(prefix, new XElement(OpenId1.Delegate, shared.LocalId));
        }

        return service;
    }

    // A match on null scores like a real one, so it is left out where it would shut out a plainer service.
    private static IEnumerable<XElement> WriteSelectors(Offer offer, HashSet<Offer> offers)
    {
        if (offer.Type is not null)
        {
            yield return new XElement(s_ns + "Type", offer.Type);
        }
        else if (offer.MediaType is not null)
        {
            // Its media type must not make it the equal of a service that has the type asked for.
            yield return MatchNull("Type");
        }

        if (offer.Path is not null)
        {
            yield return new XElement(s_ns + "Path", new XAttribute("select", "true"), offer.Path);
            if (offer.Type is not null && !offers.Contains(offer with { Path = null }))
            {
                yield return MatchNull("Path");
            }
        }

        if (offer.MediaType is not null)
        {
            yield return new XElement(s_ns + "MediaType", offer.MediaType);
            if (!offers.Contains(offer with { MediaType = null }))
            {
                yield return MatchNull("MediaType");
            }
        }
    }

    private static XElement WriteUri(Endpoint endpoint) =>
        new(s_ns + "URI", new XAttribute("append", endpoint.Append.ToString().ToLowerInvariant()), endpoint.Uri);

    private static XElement MatchNull(string name) => new(s_ns + name, new XAttribute("match", "null"));

    // Other resolvers pick at random among equals, so the order must be spelled out.
    private static IEnumerable<XElement> Rank(IEnumerable<XElement> elements)
    {
        var priority = 0L;
        foreach (var element in elements)
        {
            priority = (long?)element.Attribute("priority") ?? priority + PriorityStep;
            element.SetAttributeValue("priority", priority);
            yield return element;
        }
    }

    /// <summary>What a service is selected by.</summary>
    private sealed record Offer(string? Type, string? Path, string? MediaType)
    {
        public static Offer Of(Endpoint endpoint) => new(endpoint.Service, endpoint.Path, endpoint.MediaType);
    }
}
