namespace Xri.Engine;

/// <summary>Resolves an authority from its root, one sub-segment at a time (section 3.2).</summary>
internal sealed class AuthorityWalker
{
    private readonly RootTable _roots;
    private readonly DescriptorFetcher _fetcher;
    private readonly bool _requireHttps;

    public AuthorityWalker(RootTable roots, DescriptorFetcher fetcher, bool requireHttps)
    {
        (_roots, _fetcher, _requireHttps) = (roots, fetcher, requireHttps);
        Detours = new Detours(this, fetcher);
    }

    public Detours Detours { get; }

    /// <summary>Refuses what cannot be resolved, and joins a user-relative XRI to its base (section 3.2.7).</summary>
    public XriReference Prepare(XriReference xri)
    {
        var parts = xri.Parts;
        if (parts.IsUserRelative)
        {
            // With "./" before it, what follows '*' is a relative path even if it has a colon or opens with '('.
            var path = parts.Names + parts.PathText;
            var reference = XriReference.Parse(
                (path.StartsWith('/') ? "." : "./") + path + parts.QueryText + parts.FragmentText
            );
            return Prepare(_roots.Find("*").Base!.Join(reference));
        }

        return xri switch
        {
            { IsAbsolute: false } => throw new XriException(
                XriErrorCode.RelativeXri,
                "It is a relative XRI. Join it to a base first, with Join-Xri."
            ),
            { IsSelfReference: true } => throw new XriException(
                XriErrorCode.SelfReference,
                "It is a self-reference, which names a thing and is not meant to be resolved (section 2.1.1.5)."
            ),
            { Parts.IsAnnotation: true } => throw new XriException(
                XriErrorCode.AnnotationXri,
                "In XRI 1.0, what begins with '!' is an annotation for people. If it is XRI 2.0, use -Syntax V2."
            ),
            { Host: "" } => throw new XriException(
                XriErrorCode.InvalidUri,
                "Its host is empty, so there is no URL for it."
            ),
            _ => xri,
        };
    }

    /// <summary>Adds a link to <paramref name="chain"/> for the root and then for each sub-segment, so that a failure leaves what was found.</summary>
    public async Task<Link> WalkAsync(XriReference xri, Walk walk, List<Link> chain)
    {
        if (xri.Parts.UriAuthority is not null)
        {
            chain.Add(await AskHostAsync(xri, walk).ConfigureAwait(false));
            return chain[^1];
        }

        var queries = NameQuery.ListFor(xri);
        chain.Add(RootOf(xri));
        walk.Limit(chain[^1].Descriptor.Expires);
        foreach (var query in queries)
        {
            try
            {
                chain.Add(await StepAsync(chain[^1], query, xri, walk).ConfigureAwait(false));
            }
            catch (XriException e)
            {
                throw new XriException(e, e.Message) { SubSegment = query.Text };
            }
        }

        return chain[^1];
    }

    public Link RootOf(XriReference xri)
    {
        var root = _roots.Find(xri.Community!);
        var name = RootNameOf(xri);
        var descriptor = root.Descriptor?.Syntax == xri.Syntax ? root.Descriptor : DescribeRoot(root, xri.Syntax);
        return new Link(name, descriptor, xri.Syntax == XriSyntax.V2 ? Identity.OfRoot(name) : default);
    }

    /// <summary>The mirrors that answer for the names below a link, and the link that names them once detours are followed.</summary>
    public async Task<(Link Parent, IReadOnlyList<string> Mirrors)> FindMirrorsAsync(
        Link link,
        XriReference xri,
        Walk walk
    )
    {
        var (parent, services) = await Detours.SelectAsync(link, xri, walk, AuthorityServicesOf).ConfigureAwait(false);
        var (descriptor, isV2) = (parent.Descriptor, xri.Syntax == XriSyntax.V2);
        var mirrors = isV2
            ? services.SelectMany(service => service.Uri).ToCollection()
            : descriptor.NextAuthority?.Uri ?? XriCollection<string>.None;
        if (mirrors.Count > 0)
        {
            return (parent, mirrors);
        }

        var source = descriptor.Source is { } url ? $" from {DisplayText.Quote(url)}" : "";
        var lacking = isV2 ? "authority resolution service" : "NextAuthority";
        var cause =
            $"The descriptor of {DisplayText.Quote(link.Name.Xri)}{source} has no {lacking}, so no name lies below it";
        throw isV2
            ? XrdStatusCode.AuthResNotFound.ToException(cause, descriptor.Source)
            : new XriException(XriErrorCode.NoNextAuthority, cause + ".") { Uri = descriptor.Source };

        IReadOnlyList<XriService> AuthorityServicesOf(XriDescriptor xrd) =>
            [.. ServiceSelection.SelectAuthorities(xrd.Service).Select(service => new XriService(service.Entry, xri))];
    }

    /// <summary>The XRI of a community alone. XRI 2.0's <c>!</c> is no XRI in its own syntax, so it is held in 1.0's.</summary>
    public static XriReference RootNameOf(XriReference xri) =>
        xri.Community == "!" ? XriReference.Parse("!") : xri.AuthorityOf([]);

    private static XriDescriptor DescribeRoot(XriRoot root, XriSyntax syntax)
    {
        var element = DescriptorWriter.Write(
            new DescriptorContent(root.Community) { NextAuthority = root.Uri },
            syntax
        );
        return DescriptorDocument.Read(element, source: null).All[0];
    }

    private async Task<Link> StepAsync(Link link, NameQuery query, XriReference xri, Walk walk)
    {
        var (parent, mirrors) = await FindMirrorsAsync(link, xri, walk).ConfigureAwait(false);
        var descriptor = await _fetcher.AskAsync(mirrors, query, walk).ConfigureAwait(false);
        return await Detours
            .FollowAsync(new Link(query.Name, descriptor, parent.Identity.OfChild(descriptor.CanonicalId)), xri, walk)
            .ConfigureAwait(false);
    }

    // In XRI 2.0 a host describes itself.
    private async Task<Link> AskHostAsync(XriReference xri, Walk walk)
    {
        var name = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var url = $"{(_requireHttps ? "https" : "http")}://{UriParts.Of(xri).Authority}/";
        var xrd = await _fetcher.GetOneAsync(url, name, walk).ConfigureAwait(false);
        return await Detours
            .FollowAsync(new Link(name, xrd, Identity.OfHost(name, url, xrd)), xri, walk)
            .ConfigureAwait(false);
    }
}
