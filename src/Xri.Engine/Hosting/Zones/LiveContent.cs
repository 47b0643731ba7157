using Xri.Engine.Descriptors;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Reads what an authority answers in the terms of a zone, so that the two can be compared.</summary>
internal static class LiveContent
{
    public static DescriptorContent Of(XriDescriptor descriptor)
    {
        var endpoints = descriptor
            .LocalAccess.SelectMany(EndpointsOf)
            .Concat(ServicesOf(descriptor).SelectMany(EndpointsOf));
        return new DescriptorContent(descriptor.Resolved.FirstOrDefault() ?? "")
        {
            // A service's combinations multiply, so a small descriptor could have billions.
            Endpoints = [.. endpoints.Take(ZoneTree.MostRecordsOfType + 1)],
            NextAuthority = descriptor.NextAuthority?.Uri ?? XriCollection<string>.None,
            Mappings = descriptor.Mapping,
            CanonicalId = descriptor.CanonicalId,
            Refs = descriptor.Ref,
            Redirects = descriptor.Redirect,
            Expires = descriptor.Expires,
        };
    }

    /// <summary>The descriptor that a client gets when this content is served.</summary>
    public static XriDescriptor Serve(DescriptorContent content, XriSyntax syntax) =>
        DescriptorDocument.Read(DescriptorWriter.Write(content, syntax), source: null).All[0];

    /// <summary>The lifetime in seconds that a reply's headers state, whatever its age, or null.</summary>
    public static int? LifetimeOf(HttpReply? reply) =>
        reply is not null && Freshness.LifetimeOf(reply) is { } lifetime ? ToSeconds(lifetime) : null;

    /// <summary>The services other than those that delegate.</summary>
    private static IEnumerable<XriService> ServicesOf(XriDescriptor descriptor) =>
        descriptor.Service.Except(ServiceSelection.SelectAuthorities(descriptor.Service));

    private static int ToSeconds(TimeSpan time) => (int)Math.Min(Math.Max(time.TotalSeconds, 0), int.MaxValue);

    private static IEnumerable<Endpoint> EndpointsOf(XriLocalAccess access) =>
        from mediaType in access.Type.DefaultIfEmpty()
        from uri in access.Uri
        select new Endpoint(uri, access.Service == XriLocalAccess.X2R ? null : access.Service, mediaType, Append.None);

    private static IEnumerable<Endpoint> EndpointsOf(XriService service)
    {
        if (service.Uri.Count == 0)
        {
            return [];
        }

        var localId = service.LocalId.FirstOrDefault() ?? service.Delegate;
        var priority = service.Priority <= int.MaxValue ? (int?)service.Priority : null;
        var endpoints =
            from type in ChoicesOf(service.Entry.Types, countsNull: true)
            from path in ChoicesOf(service.Entry.Paths, countsNull: type is null)
            from mediaType in service.MediaType.DefaultIfEmpty()
            from uri in service.Entry.Uris
            select new Endpoint(uri.Uri, type, mediaType, uri.Append)
            {
                LocalId = localId,
                Path = path is null ? null : ZoneCells.RootPath(path),
                Priority = priority,
            };
        return endpoints;
    }

    /// <summary>The values that select a service, with null if it also serves a caller who gives none.</summary>
    /// <param name="selectors">Its elements of one kind.</param>
    /// <param name="countsNull">False where a row already implies <c>match="null"</c>.</param>
    private static IEnumerable<string?> ChoicesOf(IReadOnlyList<Selector> selectors, bool countsNull)
    {
        var values = selectors.Select(selector => selector.Content.NullIfBlank()).Where(value => value is not null);
        return selectors.Any(ServesNone) ? values.Append(null) : values.DefaultIfEmpty();

        bool ServesNone(Selector selector) =>
            selector.Match switch
            {
                "default" or "any" => true,
                "null" => countsNull,
                null => countsNull && selector.Content.Length == 0,
                _ => false,
            };
    }
}
