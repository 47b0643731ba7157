namespace Xri.Engine;

/// <summary>Gets a chain's descriptors from the authorities themselves.</summary>
internal sealed class Authorities(
    RootLinks roots,
    DescriptorFetcher fetcher,
    XriClock clock,
    IInspector? inspector = null
) : IChainSource
{
    public Authorities InspectedBy(IInspector? onlooker) =>
        onlooker is null ? this : new Authorities(roots, fetcher, clock, onlooker);

    public async Task<Link> StartAsync(XriReference xri, ResolutionContext context)
    {
        if (xri.AuthorityKind != XriAuthorityKind.Uri)
        {
            return roots.For(xri, context);
        }

        var host = XriReference.Parse(xri.Parts.Origin, xri.Syntax);
        var url = $"{(context.RequiresHttps ? "https" : "http")}://{UriParts.Of(xri).Authority}/";
        var answer = await FetchAsync(url, host, context).ConfigureAwait(false);
        var identity = Identity.OfHost(host, url, answer.Descriptor.CanonicalId);
        return new Link(host, answer.Descriptor, identity) { Answer = answer };
    }

    public Task<DescriptorAnswer> AskAsync(Trail trail, NameQuery query)
    {
        var parent = trail.Last!.End;
        if (inspector is not null)
        {
            return AskEveryMirrorAsync(MirrorsOf(parent, trail.Xri), query, trail.Context, inspector);
        }

        if (FindLookahead(parent, query) is { } ahead)
        {
            trail.Context.Limit(ahead.Descriptor.Expires);
            return Task.FromResult(ahead);
        }

        return Failover.FirstAsync(trail.Context, MirrorsOf(parent, trail.Xri), (mirror, branch) =>
            fetcher.AskAsync(mirror, query, branch)
        );
    }

    public Task<DescriptorAnswer> FetchAsync(string url, XriReference name, ResolutionContext context) =>
        fetcher.GetOneAsync(url, name, context);

    public IReadOnlyList<Signpost> SignpostsOf(XriDescriptor xrd, XriReference xri, bool hasNamesBelow)
    {
        var own = Signpost.Of(xrd, xri);
        if (own.Count > 0 || !hasNamesBelow || xrd.Service.Count == 0)
        {
            return own;
        }

        return Signpost.Of([.. ServiceSelection.SelectAuthorities(xrd.Service)], xri);
    }

    private static IEnumerable<string> MirrorsOf(Link parent, XriReference xri)
    {
        var protocol = Protocol.Of(xri);
        var mirrors = protocol.MirrorsOf(parent.Descriptor, xri);
        if (mirrors.Count > 0)
        {
            return mirrors.Distinct();
        }

        var url = parent.Descriptor.Source;
        var from = url is null ? "" : $" from {DisplayText.Quote(url)}";
        throw protocol.NoMirrors($"The descriptor of {DisplayText.Quote(parent.Name.Xri)}{from}", url);
    }

    /// <summary>
    /// A reply may go on with the XRDs of further sub-segments. One that names the query and is sound saves a request.
    /// </summary>
    private DescriptorAnswer? FindLookahead(Link parent, NameQuery query)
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
        IEnumerable<string> mirrors,
        NameQuery query,
        ResolutionContext context,
        IInspector onlooker
    )
    {
        var survey = await fetcher.SurveyAsync([.. mirrors], query, context).ConfigureAwait(false);
        onlooker.Inspect(query, survey);
        if (survey.Answers.Count == 0)
        {
            throw survey.Failures[Failover.IndexOfMostTelling(survey.Failures)];
        }

        return survey.Answers[0];
    }
}
