using Xri.Engine.Resolution.Sources;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Resolution.Chains;

/// <summary>
/// Builds the chain of one XRI from its root, one sub-segment at a time (section 3.2), and selects from its end.
/// </summary>
/// <remarks>
/// XRI 2.0 backtracks: if a resolution fails anywhere after a Redirect or Ref, the next one is tried. So a method that
/// may meet one is handed the rest of the resolution as <c>next</c>, calls it with failed chains too, and returns the
/// final outcome.
/// </remarks>
internal sealed class ChainBuilder(AuthoritySource authorities, ProxyClient? proxy, ResolutionParameters parameters)
{
    private const int MostOffersShown = 10;

    private int _followed;

    public Task<Chain> BuildAsync(XriReference xri, ResolutionContext context) =>
        StartAsync(new Chain(xri, context), Task.FromResult);

    /// <summary>Selects from a whole chain. A service's Ref leads to endpoints, but not to a new identity.</summary>
    public async Task<Chain> SelectAsync(Chain chain)
    {
        var outcome = await SelectFromLastAsync(chain).ConfigureAwait(false);
        return outcome.Authorities == chain.Authorities ? outcome : outcome with { Authorities = chain.Authorities };
    }

    private static XriException At(string? subSegment, XriException failure, string message) =>
        new(failure, message) { SubSegment = subSegment };

    private static bool EndsBacktracking(XriException failure) =>
        failure.XrdStatus is XrdStatusCode.LimitExceeded or XrdStatusCode.RefNotFollowed;

    /// <summary>A chain, with the outcome of a nested chain applied to its last authority.</summary>
    private static Chain Resume(Chain chain, Chain nested)
    {
        var last = chain.Last!;
        if (nested.Failure is not { } failure)
        {
            var earlier = chain.Authorities.Take(chain.Authorities.Length - 1);
            return chain with
            {
                Authorities = [.. earlier, last.LeadingTo(nested.Last!.Final)],
                Context = nested.Context,
            };
        }

        var message = EndsBacktracking(failure) ? failure.Message : $"Its {nested.Via} failed. {failure.Message}";
        return chain.Fail(At(last.SubSegment, failure, message));
    }

    private async Task<Chain> StartAsync(Chain chain, Func<Chain, Task<Chain>> next)
    {
        IReadOnlyList<NameQuery> queries;
        IChainSource source;
        ResolvedAuthority first;
        try
        {
            queries = NameQuery.ListFor(chain.Xri);
            source = chain.Via?.Source ?? await OpenAsync(chain, queries).ConfigureAwait(false);
            first = await source.StartAsync(chain.Xri, chain.Context).ConfigureAwait(false);
            await InspectAsync(chain, first).ConfigureAwait(false);
        }
        catch (XriException failure)
        {
            return await next(chain.Fail(failure)).ConfigureAwait(false);
        }

        return await DescendAsync(chain.Add(first), source, queries, next).ConfigureAwait(false);
    }

    private Task<IChainSource> OpenAsync(Chain chain, IReadOnlyList<NameQuery> queries) =>
        proxy?.AskAsync(chain.Xri, queries, chain.Context)
        ?? Task.FromResult<IChainSource>(authorities.InspectedBy(InspectorOf(chain)));

    private IInspector? InspectorOf(Chain chain) => chain.Via is null ? parameters.Inspector : null;

    private Task InspectAsync(Chain chain, ResolvedAuthority authority) =>
        InspectorOf(chain)?.InspectAsync(authority, chain.Context) ?? Task.CompletedTask;

    private async Task<Chain> DescendAsync(
        Chain chain,
        IChainSource source,
        IReadOnlyList<NameQuery> queries,
        Func<Chain, Task<Chain>> next
    )
    {
        while (chain.Failure is null)
        {
            var reached = chain.Authorities.Length - 1;
            var query = reached < queries.Count ? queries[reached] : null;
            if (query is null && chain.Via is null && parameters.Goal == Goal.Answer)
            {
                break;
            }

            var choices = source.RedirectsOrRefsOf(chain.Last!.Final.Descriptor, chain.Xri, query is not null);
            if (choices.Count > 0)
            {
                return await TryEachAsync(choices, chain, resumed => DescendAsync(resumed, source, queries, next))
                    .ConfigureAwait(false);
            }

            if (query is null)
            {
                break;
            }

            chain = await StepAsync(chain, source, query).ConfigureAwait(false);
        }

        return await next(chain).ConfigureAwait(false);
    }

    private async Task<Chain> StepAsync(Chain chain, IChainSource source, NameQuery query)
    {
        try
        {
            var parent = chain.Last!.Final;
            var answer = await source.AskAsync(chain, query).ConfigureAwait(false);
            var identity = parent.Identity.OfChild(answer.Descriptor);
            var child = new ResolvedAuthority(query.Name, answer.Descriptor, identity)
            {
                Parent = parent,
                Answer = answer,
            };
            await InspectAsync(chain, child).ConfigureAwait(false);
            return chain.Add(child);
        }
        catch (XriException failure)
        {
            return chain with { Failure = At(query.Text, failure, failure.Message), Unreached = query.Text };
        }
    }

    private Task<Chain> SelectFromLastAsync(Chain chain)
    {
        if (chain.Failure is not null)
        {
            return Task.FromResult(chain);
        }

        var descriptor = chain.Last!.Final.Descriptor;
        var services = parameters.Select?.Invoke(descriptor, chain.Xri)
            ?? descriptor.SelectServices(parameters.Service, path: null, parameters.MediaType, chain.Xri);
        var choices = RedirectOrRef.In(services, chain.Xri);
        if (choices.Count > 0)
        {
            return TryEachAsync(choices, chain, SelectFromLastAsync);
        }

        var uris = Protocol.Of(chain.Xri).EndpointsOf(services);
        var selected = chain with { Services = services, SelectedFrom = descriptor, Uris = uris };
        return Task.FromResult(uris.Count > 0 ? selected : selected.Fail(NoEndpointIn(descriptor)));
    }

    private XriException NoEndpointIn(XriDescriptor descriptor)
    {
        var isDefault = parameters.Service is null && parameters.MediaType is null;
        var wanted = isDefault ? "the default service" : Describe(parameters.Service, parameters.MediaType);
        var offers = descriptor
            .LocalAccess.Select(access => Describe(access.Service, access.Type))
            .Concat(descriptor.Service.Select(service => Describe(service.Type, service.MediaType)))
            .Distinct()
            .Take(MostOffersShown)
            .DefaultIfEmpty("nothing");
        var message = $"The authority has no endpoint for {wanted}. It offers: {string.Join(", ", offers)}.";
        return new XriException(XriErrorCode.ServiceNotFound, message)
        {
            Uri = descriptor.Source,
            XrdStatus = Protocol.Of(descriptor.Syntax).StatusForNoEndpoint,
        };

        static string Describe(object? type, object? mediaType) => DisplayText.Quote($"{type} {mediaType}".Trim());
    }

    /// <summary>Follows each Redirect or Ref in turn, until the rest of the resolution works from one.</summary>
    private async Task<Chain> TryEachAsync(
        IReadOnlyList<RedirectOrRef> choices,
        Chain chain,
        Func<Chain, Task<Chain>> next
    )
    {
        var failed = new List<Chain>();
        foreach (var choice in choices)
        {
            var outcome = await FollowAsync(choice, chain, next).ConfigureAwait(false);
            if (outcome.Failure is null || EndsBacktracking(outcome.Failure))
            {
                return outcome;
            }

            failed.Add(outcome);
        }

        // The attempt that got furthest tells the most.
        var best = failed
            .OrderByDescending(outcome => outcome.Authorities.Length)
            .ThenBy(outcome => outcome.Unreached is null)
            .ThenBy(outcome => Failover.RankOf(outcome.Failure!))
            .First();
        var failures = failed.ConvertAll(outcome => outcome.Failure!);
        return best.Fail(Failover.Summarize(failures, failed.IndexOf(best)));
    }

    private Task<Chain> FollowAsync(RedirectOrRef choice, Chain chain, Func<Chain, Task<Chain>> next)
    {
        var origin = chain.Last!.Final;
        var start = new Chain(chain.Xri, chain.Context.Branch()) { Via = choice };
        if (FindWhyNotToFollow(choice, origin) is { } refusal)
        {
            return next(Resume(chain, start.Fail(refusal)));
        }

        _followed++;
        var attempt = origin.Nested.Count;
        origin.Nested.Add(start);
        return choice.IsRef
            ? FollowRefAsync(start, origin, ResumeAsync)
            : FollowRedirectAsync(start, origin, ResumeAsync);

        // It runs again whenever the nested chain backtracks, and the last outcome stays on record.
        Task<Chain> ResumeAsync(Chain nested)
        {
            origin.Nested[attempt] = nested;
            return next(Resume(chain, nested));
        }
    }

    private XriException? FindWhyNotToFollow(RedirectOrRef choice, ResolvedAuthority origin)
    {
        if (choice.IsRef && !parameters.FollowsRefs)
        {
            var cause = $"Its {choice} was not followed, because the request rules Refs out";
            return XrdStatusCode.RefNotFollowed.ToException(cause, origin.Descriptor.Source);
        }

        if (_followed >= ResolutionLimits.RedirectsAndRefs)
        {
            return XrdStatusCode.LimitExceeded.ToException(
                $"Following {DisplayText.Quote(choice.Target)} would pass the limit of "
                    + $"{ResolutionLimits.RedirectsAndRefs} Refs and Redirects; they may form a loop"
            );
        }

        return null;
    }

    private Task<Chain> FollowRefAsync(Chain start, ResolvedAuthority origin, Func<Chain, Task<Chain>> next)
    {
        if (XriReference.ParseOrNull(start.Via!.Target, XriSyntax.V2) is not { IsAbsolute: true } xri)
        {
            var failure = XrdStatusCode.InvalidRef.ToException("It is not an absolute XRI", origin.Descriptor.Source);
            return next(start.Fail(failure));
        }

        return StartAsync(start with { Xri = xri }, next);
    }

    private async Task<Chain> FollowRedirectAsync(Chain start, ResolvedAuthority origin, Func<Chain, Task<Chain>> next)
    {
        var source = start.Via!.Source ?? authorities;
        DescriptorAnswer answer;
        try
        {
            answer = await source.FetchAsync(start.Via.Target, origin.Name, start.Context).ConfigureAwait(false);
            Claims.VerifyRedirect(origin.Descriptor, answer.Descriptor);
        }
        catch (XriException failure)
        {
            return await next(start.Fail(failure)).ConfigureAwait(false);
        }

        var target = new ResolvedAuthority(origin.Name, answer.Descriptor, origin.Identity)
        {
            Parent = origin.Parent,
            Answer = answer,
        };
        return await DescendAsync(start.Add(target), source, queries: [], next).ConfigureAwait(false);
    }
}
