namespace Xri.Engine;

/// <summary>What a caller wants of a service. Any part may be null.</summary>
internal sealed record ServiceQuery(string? Type, string? Path, string? MediaType)
{
    /// <summary>The XRI whose parts complete the URIs.</summary>
    public XriReference? Xri { get; init; }

    public NoDefault NoDefault { get; init; }
}

/// <summary>Chooses a descriptor's endpoints by service type, path and media type.</summary>
internal static class ServiceSelection
{
    private static readonly XrdSelection s_authority = AuthorityFor(DescriptorFormats.XrdsMediaType);
    private static readonly XrdSelection s_httpsAuthority = AuthorityFor(
        DescriptorFormats.XrdsMediaType + ";https=true"
    );

    public static IReadOnlyList<XriService> Select(
        XriDescriptor descriptor,
        string? type,
        string? path,
        string? mediaType,
        XriReference? xri,
        NoDefault noDefault = NoDefault.None
    )
    {
        path ??= PathOf(xri);
        var query = new ServiceQuery(type.NullIfBlank(), path.NullIfBlank(), mediaType.NullIfBlank())
        {
            Xri = xri,
            NoDefault = noDefault,
        };
        return [.. descriptor.Format.Select(descriptor, query).OrderBy(service => service.Entry.LeadsNowhere)];
    }

    /// <summary>The services that resolve further sub-segments. They must really name that type.</summary>
    public static IEnumerable<XriService> SelectAuthorities(IEnumerable<XriService> services)
    {
        var named = services.Where(s_authority.IsTypeNamedBy).ToList();
        return s_authority
            .Among(named)
            .Union(s_httpsAuthority.Among(named))
            .OrderBy(service => service.Entry.LeadsNowhere);
    }

    /// <summary>
    /// The services that offer a media type, in the formats that have no rules for that. One that names none may serve
    /// any, and follows those that name it.
    /// </summary>
    public static IEnumerable<XriService> Offering(this IEnumerable<XriService> services, string? mediaType)
    {
        if (mediaType is null)
        {
            return services;
        }

        return services
            .Where(service => service.MediaType.Count == 0 || service.MediaType.Any(IsWanted))
            .OrderBy(service => service.MediaType.Count == 0);

        bool IsWanted(string offered) => MediaTypes.Satisfies(offered, mediaType);
    }

    private static XrdSelection AuthorityFor(string mediaType) =>
        new(new ServiceQuery(XriService.AuthorityResolution, Path: null, mediaType));

    private static string? PathOf(XriReference? xri)
    {
        if (xri is null)
        {
            return null;
        }

        var segments = DotSegments.Remove(xri.Parts.Path, xri.Grammar);
        return string.Concat(segments.Select(segment => "/" + segment));
    }
}
