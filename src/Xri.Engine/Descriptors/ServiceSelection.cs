using Xri.Engine.Descriptors.Xrds;
using Xri.Engine.Forms;

namespace Xri.Engine.Descriptors;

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
        path ??= xri is null ? null : DotSegments.PathWithout(xri.Parts);
        var query = new ServiceQuery(type.NullIfBlank(), path.NullIfBlank(), mediaType.NullIfBlank())
        {
            Xri = xri,
            NoDefault = noDefault,
        };
        var services = descriptor.Format.Select(descriptor, query).ToArray();
        return services.Length < 2 ? services : [.. services.OrderBy(service => service.Entry.LeadsNowhere)];
    }

    /// <summary>The services that resolve further sub-segments. They must really name that type.</summary>
    public static IEnumerable<XriService> SelectAuthorities(IEnumerable<XriService> services)
    {
        var named = services.Where(s_authority.IsTypeNamedBy).ToList();
        if (named.Count == 0)
        {
            return [];
        }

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
}

/// <summary>XRI 2.0's <c>nodefault_</c> flags: the kinds of element that must really match.</summary>
[Flags]
internal enum NoDefault
{
    None = 0,
    Type = 1,
    Path = 2,
    MediaType = 4,
}

/// <summary>A wanted type of service: a URI, or an XRI in either escaped or URI normal form.</summary>
internal sealed class ServiceType(string wanted, XriSyntax syntax)
{
    // Most types match as they are written, and are never parsed.
    private string[] Keys => field ??= KeysOf(wanted, syntax);

    public bool Matches(string offered) => offered == wanted || KeysOf(offered, syntax).Any(Keys.Contains);

    // A lone slash after the authority does not count.
    private static string[] KeysOf(string type, XriSyntax syntax)
    {
        if (HttpUrls.IsHttp(type))
        {
            var pathStart = HttpUrls.PathStart(type);
            var origin = type[..pathStart].ToLowerInvariant();
            var rest = type[pathStart..];
            return [rest == "/" ? origin : origin + rest];
        }

        var written = XriReference.ParseOrNull(type, syntax);
        var decoded = XriReference.TryFromUri(type, XriForm.Uri, syntax, out var xri, out _) ? xri : null;
        return [.. new[] { written, decoded }.OfType<XriReference>().Select(KeyOf)];
    }

    private static string KeyOf(XriReference xri) =>
        xri is { IsAbsolute: true, Path: "/", Query: null, Fragment: null } ? xri.Key[..^1] : xri.Key;
}
