namespace Xri.Engine;

/// <summary>
/// Builds the chain of one XRI from its root, one sub-segment at a time (section 3.2), and selects from its end.
/// </summary>
/// <remarks>
/// A Ref or Redirect is a choice, and a choice is only right if the rest of the walk works from there. So each method
/// is handed that rest and returns the trail of the whole walk, and <see cref="ChooseAsync"/> can back up.
/// </remarks>
internal sealed class ChainBuilder(Authorities authorities, ProxyResolverClient? proxy, ResolutionParameters parameters)
{
    private int _detours;

    /// <summary>What remains to be done with a trail. It gets failed trails too.</summary>
    private delegate Task<Trail> Rest(Trail trail);

    public Task<Trail> BuildAsync(XriReference xri, ResolutionContext context) =>
        StartAsync(new Trail(xri, context), recorded: null, Task.FromResult, isOwn: true);

    /// <summary>Selects from a whole chain. A service's Ref leads to endpoints, but not to a new identity.</summary>
    public async Task<Trail> SelectAsync(Trail chain)
    {
        var outcome = await SelectFromEndAsync(chain).ConfigureAwait(false);
        return outcome with { Links = chain.Links };
    }

    private static XriException At(string? subSegment, XriException failure, string message) =>
        new(failure, message) { SubSegment = subSegment };

    private static bool EndsTheSearch(XriException failure) =>
        failure.XrdStatus is XrdStatusCode.LimitExceeded or XrdStatusCode.RefNotFollowed;

    private static async Task<Trail> StepAsync(Leg leg, Trail trail, NameQuery query)
    {
        try
        {
            var parent = trail.Last!.End;
            var answer = await leg.Source.AskAsync(trail, query).ConfigureAwait(false);
            var identity = parent.Identity.OfChild(answer.Descriptor.CanonicalId);
            var link = new Link(query.Name, answer.Descriptor, identity) { Answer = answer };
            await leg.InspectAsync(parent, link, trail.Context).ConfigureAwait(false);
            return trail.Add(link);
        }
        catch (XriException failure)
        {
            return trail with { Failure = At(query.Text, failure, failure.Message), Unreached = query.Text };
        }
    }

    /// <summary>The trail that a detour left, with the detour's outcome applied to its last link.</summary>
    private static Trail Rejoin(Trail trail, Signpost signpost, Trail nested)
    {
        var link = trail.Last!;
        if (nested.Failure is not { } failure)
        {
            return trail.ReplaceLast(link.LeadingTo(nested.Last!.End)) with { Context = nested.Context };
        }

        var message = EndsTheSearch(failure)
            ? failure.Message
            : $"Its {signpost.Kind} {DisplayText.Quote(signpost.Target)} failed. {failure.Message}";
        return trail.Fail(At(link.SubSegment, failure, message));
    }

    private async Task<Trail> StartAsync(Trail trail, IChainSource? recorded, Rest rest, bool isOwn)
    {
        Leg leg;
        Link first;
        try
        {
            var queries = NameQuery.ListFor(trail.Xri);
            var inspector = isOwn ? parameters.Inspector : null;
            var source = recorded ?? await OpenAsync(trail, queries, inspector).ConfigureAwait(false);
            leg = new Leg(source, queries, rest)
            {
                Inspector = inspector,
                StopsAtAnswer = isOwn && parameters.Goal == Goal.Answer,
            };
            first = await source.StartAsync(trail.Xri, trail.Context).ConfigureAwait(false);
            await leg.InspectAsync(parent: null, first, trail.Context).ConfigureAwait(false);
        }
        catch (XriException failure)
        {
            return await rest(trail.Fail(failure)).ConfigureAwait(false);
        }

        return await DescendAsync(leg, trail.Add(first)).ConfigureAwait(false);
    }

    private Task<IChainSource> OpenAsync(Trail trail, IReadOnlyList<NameQuery> queries, IInspector? inspector)
    {
        if (proxy is not null)
        {
            return proxy.AskAsync(trail.Xri, queries, trail.Context);
        }

        return Task.FromResult<IChainSource>(authorities.InspectedBy(inspector));
    }

    private async Task<Trail> DescendAsync(Leg leg, Trail trail)
    {
        while (trail.Failure is null)
        {
            var query = leg.Queries.ElementAtOrDefault(trail.Links.Count - 1);
            if (query is null && leg.StopsAtAnswer)
            {
                break;
            }

            var signposts = leg.Source.SignpostsOf(trail.Last!.End.Descriptor, trail.Xri, query is not null);
            if (signposts.Count > 0)
            {
                return await ChooseAsync(signposts, trail, next => DescendAsync(leg, next)).ConfigureAwait(false);
            }

            if (query is null)
            {
                break;
            }

            trail = await StepAsync(leg, trail, query).ConfigureAwait(false);
        }

        return await leg.Rest(trail).ConfigureAwait(false);
    }

    private Task<Trail> SelectFromEndAsync(Trail trail)
    {
        if (trail.Failure is not null)
        {
            return Task.FromResult(trail);
        }

        var descriptor = trail.Last!.End.Descriptor;
        var services = parameters.Select?.Invoke(descriptor, trail.Xri)
            ?? descriptor.SelectServices(parameters.Service, path: null, parameters.MediaType, trail.Xri);
        var signposts = Signpost.Of(services, trail.Xri);
        if (signposts.Count > 0)
        {
            return ChooseAsync(signposts, trail, SelectFromEndAsync);
        }

        var uris = Protocol.Of(trail.Xri).EndpointsOf(services);
        var selected = trail with { Services = services, SelectedFrom = descriptor, Uris = uris };
        return Task.FromResult(uris.Count > 0 ? selected : selected.Fail(NoEndpoint.In(descriptor, parameters)));
    }

    /// <summary>Follows each signpost in turn, until the rest of the walk works from one.</summary>
    private async Task<Trail> ChooseAsync(IReadOnlyList<Signpost> signposts, Trail trail, Rest rest)
    {
        var failed = new List<Trail>();
        foreach (var signpost in signposts)
        {
            var outcome = await FollowAsync(signpost, trail, rest).ConfigureAwait(false);
            if (outcome.Failure is null || EndsTheSearch(outcome.Failure))
            {
                return outcome;
            }

            failed.Add(outcome);
        }

        // The attempt that got furthest tells the most.
        var best = failed
            .OrderByDescending(outcome => outcome.Links.Count)
            .ThenBy(outcome => outcome.Unreached is null)
            .ThenBy(outcome => Failover.RankOf(outcome.Failure!))
            .First();
        var failures = failed.ConvertAll(outcome => outcome.Failure!);
        return best.Fail(Failover.Summarize(failures, failed.IndexOf(best)));
    }

    private Task<Trail> FollowAsync(Signpost signpost, Trail trail, Rest rest)
    {
        var origin = trail.Last!.End;
        var start = new Trail(trail.Xri, trail.Context.Branch());
        if (FindWhyNotToFollow(signpost, origin) is { } refusal)
        {
            return rest(Rejoin(trail, signpost, start.Fail(refusal)));
        }

        _detours++;
        var detour = new Detour(signpost, start);
        origin.Attempt(detour);
        return signpost.Kind == DetourKind.Ref
            ? FollowRefAsync(signpost, origin, start, GoOn)
            : FollowRedirectAsync(signpost, origin, start, GoOn);

        Task<Trail> GoOn(Trail nested)
        {
            detour.Trail = nested;
            return rest(Rejoin(trail, signpost, nested));
        }
    }

    private XriException? FindWhyNotToFollow(Signpost signpost, Link origin)
    {
        var target = DisplayText.Quote(signpost.Target);
        if (signpost.Kind == DetourKind.Ref && !parameters.FollowsRefs)
        {
            var cause = $"Its Ref {target} was not followed, because the request rules Refs out";
            return XrdStatusCode.RefNotFollowed.ToException(cause, origin.Descriptor.Source);
        }

        if (_detours >= ResolutionLimits.Detours)
        {
            return XrdStatusCode.LimitExceeded.ToException(
                $"Following {target} would pass the limit of {ResolutionLimits.Detours} Refs and Redirects; "
                    + "they may form a loop"
            );
        }

        return null;
    }

    private Task<Trail> FollowRefAsync(Signpost reference, Link origin, Trail start, Rest rest)
    {
        if (XriReference.ParseOrNull(reference.Target, XriSyntax.V2) is not { IsAbsolute: true } xri)
        {
            var failure = XrdStatusCode.InvalidRef.ToException("It is not an absolute XRI", origin.Descriptor.Source);
            return rest(start.Fail(failure));
        }

        return StartAsync(start with { Xri = xri }, reference.Recorded, rest, isOwn: false);
    }

    private async Task<Trail> FollowRedirectAsync(Signpost redirect, Link origin, Trail start, Rest rest)
    {
        var source = redirect.Recorded ?? authorities;
        DescriptorAnswer answer;
        try
        {
            answer = await source.FetchAsync(redirect.Target, origin.Name, start.Context).ConfigureAwait(false);
            Claims.VerifyRedirect(origin.Descriptor, answer.Descriptor);
        }
        catch (XriException failure)
        {
            return await rest(start.Fail(failure)).ConfigureAwait(false);
        }

        var target = new Link(origin.Name, answer.Descriptor, origin.Identity) { Answer = answer };
        return await DescendAsync(new Leg(source, [], rest), start.Add(target)).ConfigureAwait(false);
    }

    /// <summary>One chain in the making: the XRI's own, or that of a Ref or Redirect.</summary>
    private sealed record Leg(IChainSource Source, IReadOnlyList<NameQuery> Queries, Rest Rest)
    {
        public IInspector? Inspector { get; init; }

        public bool StopsAtAnswer { get; init; }

        public Task InspectAsync(Link? parent, Link link, ResolutionContext context) =>
            Inspector?.InspectAsync(parent, link, context) ?? Task.CompletedTask;
    }
}
