namespace Xri.Engine;

/// <summary>Follows XRI 2.0's <c>Redirect</c> and <c>Ref</c> elements, in priority order and depth first.</summary>
internal sealed class Detours(AuthorityWalker walker, DescriptorFetcher fetcher)
{
    /// <summary>Follows those directly under an XRD. The XRD at their end stands in for it.</summary>
    public Task<Link> FollowAsync(Link link, XriReference xri, Walk walk) =>
        FollowAsync(link, link.Descriptor.Redirects, link.Descriptor.Ref, xri, walk);

    /// <summary>Selects services, and while the best one only points elsewhere, follows it and selects again.</summary>
    public async Task<(Link Link, IReadOnlyList<XriService> Services)> SelectAsync(
        Link link,
        XriReference xri,
        Walk walk,
        Func<XriDescriptor, IReadOnlyList<XriService>> select
    )
    {
        var services = select(link.Descriptor);
        while (services is [{ Entry: { Uris.Count: 0 } best }, ..] && best.Redirects.Count + best.Refs.Count > 0)
        {
            link = await FollowAsync(link, best.Redirects, best.Refs, xri, walk).ConfigureAwait(false);
            services = select(link.Descriptor);
        }

        return (link, services);
    }

    /// <summary>The XRD at the end of a Redirect may not claim a synonym that the one which redirected lacks.</summary>
    public static void VerifyRedirect(XriDescriptor origin, XriDescriptor target)
    {
        if (SynonymsOf(target).Except(SynonymsOf(origin)).Any())
        {
            throw XrdStatusCode.RedirectVerifyFailed.ToException(
                $"The XRD at {DisplayText.Quote(target.Source ?? "")} claims a synonym that the XRD which redirected to it does not",
                target.Source
            );
        }
    }

    private static IEnumerable<(string Kind, string Key)> SynonymsOf(XriDescriptor xrd) =>
        xrd
            .Element.Elements()
            .Where(element => element.Name.Namespace == DescriptorFormats.Xrd)
            .Where(element => element.Name.LocalName is "LocalID" or "EquivID" or "CanonicalID" or "CanonicalEquivID")
            .Where(element => element.Value.HasText())
            .Select(element =>
                (element.Name.LocalName, KeyOf(element.Value.Trim(), isLocal: element.Name.LocalName == "LocalID"))
            );

    private static string KeyOf(string synonym, bool isLocal) =>
        XriReference.ParseOrNull(isLocal ? "@" + synonym : synonym, XriSyntax.V2)?.Key ?? synonym;

    private Task<Link> FollowAsync(
        Link link,
        IReadOnlyList<ServiceUri> redirects,
        IReadOnlyList<string> refs,
        XriReference xri,
        Walk walk
    )
    {
        return redirects.Count > 0
                ? Failover.FirstAsync(
                    walk,
                    redirects,
                    redirect => FollowRedirectAsync(link, redirect, xri, walk),
                    IsWithinLimit
                )
            : refs.Count > 0
                ? Failover.FirstAsync(walk, refs, reference => FollowRefAsync(link, reference, walk), IsWithinLimit)
            : Task.FromResult(link);

        static bool IsWithinLimit(XriException failure) => failure.XrdStatus != XrdStatusCode.LimitExceeded;
    }

    private async Task<Link> FollowRedirectAsync(Link link, ServiceUri redirect, XriReference xri, Walk walk)
    {
        Count(walk, redirect.Uri);
        var target = await fetcher.GetOneAsync(redirect.Complete(xri), link.Name, walk).ConfigureAwait(false);
        VerifyRedirect(link.Descriptor, target);
        return await FollowAsync(link with { Descriptor = target }, xri, walk).ConfigureAwait(false);
    }

    private async Task<Link> FollowRefAsync(Link link, string reference, Walk walk)
    {
        Count(walk, reference);
        if (XriReference.ParseOrNull(reference, XriSyntax.V2) is not { IsAbsolute: true } xri)
        {
            throw XrdStatusCode.InvalidRef.ToException(
                $"The Ref {DisplayText.Quote(reference)} is not an absolute XRI",
                link.Descriptor.Source
            );
        }

        try
        {
            var target = await walker.WalkAsync(xri, walk, []).ConfigureAwait(false);
            return new Link(link.Name, target.Descriptor, link.Identity.AfterRef(target.Identity));
        }
        catch (XriException e) when (e.XrdStatus != XrdStatusCode.LimitExceeded)
        {
            throw new XriException(e, $"Its Ref {DisplayText.Quote(reference)} failed. {e.Message}");
        }
    }

    private static void Count(Walk walk, string target)
    {
        if (++walk.Detours > XriLimits.Redirects)
        {
            throw XrdStatusCode.LimitExceeded.ToException(
                $"Following {DisplayText.Quote(target)} would pass the limit of {XriLimits.Redirects} Refs and Redirects; they may form a loop"
            );
        }
    }
}
