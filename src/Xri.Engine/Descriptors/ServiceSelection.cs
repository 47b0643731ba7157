namespace Xri.Engine;

/// <summary>Chooses a descriptor's endpoints by service type, path and media type.</summary>
internal static class ServiceSelection
{
    private enum Score
    {
        Negative,
        Default,
        Positive,
    }

    public static IReadOnlyList<XriService> Select(
        XriDescriptor descriptor,
        string? type,
        string? path,
        string? mediaType,
        XriReference? xri,
        NoDefault noDefault = NoDefault.None
    )
    {
        path ??= xri is null
            ? null
            : string.Concat(DotSegments.Remove(xri.Parts.Path, xri.Grammar).Select(segment => "/" + segment));
        (type, path, mediaType) = (type.NullIfBlank(), path.NullIfBlank(), mediaType.NullIfBlank());
        return descriptor.Syntax == XriSyntax.V2
            ?
            [
                .. Select(descriptor.Service, type, path, mediaType, noDefault)
                    .Select(service => new XriService(service.Entry, xri)),
            ]
            :
            [
                .. SelectLocalAccess(descriptor, type ?? XriLocalAccess.X2R, mediaType)
                    .Select(access => AsService(access, xri)),
            ];
    }

    /// <summary>The services that resolve further sub-segments. They must really name that type.</summary>
    public static IEnumerable<XriService> SelectAuthorities(IEnumerable<XriService> services)
    {
        var named = services
            .Where(service =>
                service.Entry.Types.Any(type =>
                    ScoreOf(type, XriService.AuthorityResolution, SameType) == Score.Positive
                )
            )
            .ToList();
        return Select(named, XriService.AuthorityResolution, path: null, DescriptorFormats.XrdsMediaType)
            .Union(
                Select(
                    named,
                    XriService.AuthorityResolution,
                    path: null,
                    DescriptorFormats.XrdsMediaType + ";https=true"
                )
            );
    }

    private static IEnumerable<XriLocalAccess> SelectLocalAccess(
        XriDescriptor descriptor,
        string service,
        string? mediaType
    ) =>
        descriptor
            .LocalAccess.Where(access => SameType(access.Service, service, XriSyntax.V1))
            .Where(access =>
                mediaType is null
                || access.Type.Count == 0
                || access.Type.Any(type => MediaTypes.Satisfies(type, mediaType))
            )
            .OrderBy(access => mediaType is not null && access.Type.Count == 0);

    private static XriService AsService(XriLocalAccess access, XriReference? xri) =>
        new(
            new ServiceEntry
            {
                Types = [new Selector(access.Service)],
                MediaTypes = [.. access.Type.Select(type => new Selector(type))],
                Uris =
                [
                    .. access.Uri.Select(uri => new ServiceUri(
                        xri is null ? uri : CompleteLocalAccess(uri, xri),
                        Append.None
                    )),
                ],
            }
        );

    // Section 3.4.3.
    private static string CompleteLocalAccess(string endpoint, XriReference xri) =>
        UriParts.Of(xri) is var parts && parts.Path.Length > 0
            ? endpoint.WithTrailingSlash() + parts.Path[1..] + parts.Query
            : endpoint.WithTrailingSlash() + parts.Query;

    private static IEnumerable<XriService> Select(
        IEnumerable<XriService> services,
        string? type,
        string? path,
        string? mediaType,
        NoDefault noDefault = NoDefault.None
    )
    {
        var ranked = services
            .Select(service => (Service: service, Rank: Rank(service.Entry, type, path, mediaType, noDefault)))
            .ToList();
        var best = ranked.Select(candidate => candidate.Rank).DefaultIfEmpty().Max();
        return ranked
            .Where(candidate => candidate.Rank >= 0 && candidate.Rank == best)
            .Select(candidate => candidate.Service);
    }

    /// <summary>-1 for a service that is out, 3 for a positive one, and otherwise how many kinds of element are positive.</summary>
    private static int Rank(ServiceEntry service, string? type, string? path, string? mediaType, NoDefault noDefault)
    {
        (
            IReadOnlyList<Selector> Selectors,
            string? Input,
            Func<string, string, bool> Matches,
            NoDefault Flag
        )[] kinds =
        [
            (service.Types, type, SameType, NoDefault.Type),
            (service.Paths, path is "/" ? null : path, CoversPath, NoDefault.Path),
            (service.MediaTypes, mediaType, MediaTypes.AreSame, NoDefault.MediaType),
        ];
        if (kinds.Any(kind => kind.Selectors.Any(selector => selector.Match == "none")))
        {
            return -1;
        }

        if (
            kinds.Any(kind =>
                kind.Selectors.Any(selector =>
                    selector.Select && ScoreOf(selector, kind.Input, kind.Matches) == Score.Positive
                )
            )
        )
        {
            return kinds.Length;
        }

        var scores = kinds
            .Select(kind =>
                kind.Selectors.Select(selector => ScoreOf(selector, kind.Input, kind.Matches))
                    .DefaultIfEmpty(Score.Default)
                    .Select(score => score == Score.Default && noDefault.HasFlag(kind.Flag) ? Score.Negative : score)
                    .Max()
            )
            .ToList();
        return scores.Contains(Score.Negative) ? -1 : scores.Count(score => score == Score.Positive);
    }

    private static Score ScoreOf(Selector selector, string? input, Func<string, string, bool> matches)
    {
        var isPositive = selector.Match switch
        {
            "default" => (bool?)null,
            "any" => true,
            "non-null" => input is not null,
            _ when selector.Match == "null" || selector.Content.Length == 0 => input is null,
            _ => input is not null && matches(selector.Content, input),
        };
        return isPositive switch
        {
            null => Score.Default,
            true => Score.Positive,
            false => Score.Negative,
        };
    }

    private static bool SameType(string offered, string wanted) => SameType(offered, wanted, XriSyntax.V2);

    private static bool SameType(string offered, string wanted, XriSyntax syntax) =>
        offered == wanted || TypeKeys(offered, syntax).Intersect(TypeKeys(wanted, syntax)).Any();

    /// <summary>A type is a URI, or an XRI in either escaped or URI normal form. A lone slash after its authority does not count.</summary>
    private static IEnumerable<string> TypeKeys(string type, XriSyntax syntax)
    {
        if (HttpUrls.IsHttp(type) && HttpUrls.PathStart(type) is var pathStart)
        {
            return [type[..pathStart].ToLowerInvariant() + (type[pathStart..] is "/" ? "" : type[pathStart..])];
        }

        _ = XriReference.TryFromUri(type, XriForm.Uri, syntax, out var decoded, out _);
        return new[] { XriReference.ParseOrNull(type, syntax), decoded }
            .OfType<XriReference>()
            .Select(xri =>
                xri is { IsAbsolute: true, Path: "/", Query: null, Fragment: null } ? xri.Key[..^1] : xri.Key
            );
    }

    /// <summary>Whether the wanted path is the element's, or a stem of it that ends where a sub-segment does.</summary>
    private static bool CoversPath(string element, string wanted)
    {
        var (offered, stem) = (NormalPath(element), NormalPath(wanted));
        return offered.StartsWith(stem, StringComparison.Ordinal)
            && (offered.Length == stem.Length || stem.EndsWith('/') || offered[stem.Length] is '/' or '*' or '!');
    }

    private static string NormalPath(string path)
    {
        var rooted = path.StartsWith('/') ? path : "/" + path;
        return XriReference.ParseOrNull("@" + rooted, XriSyntax.V2) is { } xri
            ? UnicodeText.Fold(xri.ToCanonical().Path)
            : rooted.ToLowerInvariant();
    }
}
