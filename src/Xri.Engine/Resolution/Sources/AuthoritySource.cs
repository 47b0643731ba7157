using Xri.Engine.Descriptors;
using Xri.Engine.Forms;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Roots;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Resolution.Sources;

/// <summary>Gets a chain's descriptors from the authorities themselves.</summary>
internal sealed class AuthoritySource(
    RootTable roots,
    DescriptorFetcher fetcher,
    XriClock clock,
    IInspector? inspector = null
) : IChainSource
{
    private ResolvedAuthority? _lastRoot;

    /// <summary>The first authority of a chain that starts at a root.</summary>
    /// <exception cref="XriException">The root's descriptor has expired.</exception>
    public static ResolvedAuthority AuthorityOf(
        XriRoot root,
        XriReference xri,
        ResolutionContext context,
        XriClock clock
    )
    {
        if (root.Descriptor?.Expires is { } expires && expires <= clock.UtcNow)
        {
            var community = DisplayText.Quote(root.Community);
            var cause = $"The root descriptor of {community} expired at {DisplayText.Time(expires)}.";
            throw new XriException(XriErrorCode.DescriptorExpired, cause)
            {
                Remedy = RootRemedies.ProvideRoot.For(root.Community),
            };
        }

        context.Limit(root.Descriptor?.Expires);
        var name = XriRoot.NameOf(xri);
        var identity = Protocol.Of(xri).HasCanonicalIds ? Identity.OfRoot(name) : default;
        return new ResolvedAuthority(name, root.DescriptorIn(xri.Syntax), identity);
    }

    public AuthoritySource InspectedBy(IInspector? observer) =>
        observer is null ? this : new AuthoritySource(roots, fetcher, clock, observer);

    public async Task<ResolvedAuthority> StartAsync(XriReference xri, ResolutionContext context)
    {
        if (xri.AuthorityKind != XriAuthorityKind.Uri)
        {
            return RootOf(xri, context);
        }

        context.WarnOfAmbiguousHost(xri);
        var host = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var url = $"{(context.RequiresHttps ? "https" : "http")}://{UriParts.Of(xri).Authority}/";
        var answer = await FetchAsync(url, host, context).ConfigureAwait(false);
        var identity = Identity.OfHost(host, url, answer.Descriptor.CanonicalId);
        return new ResolvedAuthority(host, answer.Descriptor, identity) { Answer = answer };
    }

    public Task<DescriptorAnswer> AskAsync(Chain chain, NameQuery query)
    {
        var parent = chain.Last!.Final;
        if (inspector is not null)
        {
            return AskEveryMirrorAsync(MirrorsOf(parent, chain.Xri), query, chain.Context, inspector);
        }

        if (FindLookahead(parent, query) is { } ahead)
        {
            chain.Context.Limit(ahead.Descriptor.Expires);
            return Task.FromResult(ahead);
        }

        return Failover.FirstAsync(chain.Context, MirrorsOf(parent, chain.Xri), (mirror, branch) =>
            fetcher.AskAsync(mirror, query, branch)
        );
    }

    public Task<DescriptorAnswer> FetchAsync(string url, XriReference name, ResolutionContext context) =>
        fetcher.GetOneAsync(url, name, context);

    public IReadOnlyList<RedirectOrRef> RedirectsOrRefsOf(XriDescriptor xrd, XriReference xri, bool hasNamesBelow)
    {
        var own = RedirectOrRef.In(xrd, xri);
        return own.Count == 0 && hasNamesBelow ? RedirectOrRef.In(xrd.AuthorityServices, xri) : own;
    }

    private static IReadOnlyList<string> MirrorsOf(ResolvedAuthority parent, XriReference xri)
    {
        var protocol = Protocol.Of(xri);
        var mirrors = protocol.MirrorsOf(parent.Descriptor, xri);
        if (mirrors.Count > 0)
        {
            return mirrors.Count == 1 ? mirrors : [.. mirrors.Distinct()];
        }

        var url = parent.Descriptor.Source;
        var from = url is null ? "" : $" from {DisplayText.Quote(url)}";
        throw protocol.NoMirrors($"The descriptor of {DisplayText.Quote(parent.Name.Xri)}{from}", url);
    }

    /// <summary>XRIs that spell a root alike share its authority, unless it may have Redirects or Refs.</summary>
    private ResolvedAuthority RootOf(XriReference xri, ResolutionContext context)
    {
        if (_lastRoot is { } last && last.Descriptor.Syntax == xri.Syntax && last.Name.Community == xri.Community)
        {
            return last;
        }

        var root = roots.Find(xri.Community!);
        var authority = AuthorityOf(root, xri, context, clock);
        if (root.Descriptor is null)
        {
            _lastRoot = authority;
        }

        return authority;
    }

    /// <summary>
    /// A reply may go on with the XRDs of further sub-segments. One that names the query and is sound saves a request.
    /// </summary>
    private DescriptorAnswer? FindLookahead(ResolvedAuthority parent, NameQuery query)
    {
        if (parent.Answer is not { Document.All.Count: > 1 } answer)
        {
            return null;
        }

        var element = answer.Descriptor.Element.ElementsAfterSelf().FirstOrDefault();
        if (element is null || !DescriptorDocument.IsXrds(element.Parent!))
        {
            return null;
        }

        var next = answer.Document.Of(element);
        if (next is not { Resolved.Count: > 0, Status: null or (>= 100 and < 200) } || next.Expires <= clock.UtcNow)
        {
            return null;
        }

        return next.Answers(query.Name.Syntax) && query.IsAnsweredBy(next) ? answer with { Descriptor = next } : null;
    }

    private async Task<DescriptorAnswer> AskEveryMirrorAsync(
        IReadOnlyList<string> mirrors,
        NameQuery query,
        ResolutionContext context,
        IInspector observer
    )
    {
        var survey = await fetcher.SurveyAsync(mirrors, query, context).ConfigureAwait(false);
        observer.Inspect(query, survey);
        if (survey.Answers.Count == 0)
        {
            throw survey.Failures[Failover.IndexOfMostTelling(survey.Failures)];
        }

        return survey.Answers[0];
    }
}
