namespace Xri.Engine;

/// <summary>The one way into resolution: for the resolver, local access, audits, trees and the proxy server.</summary>
internal sealed class AuthorityResolver
{
    private readonly RootTable _roots;
    private readonly DescriptorFetcher _fetcher;
    private readonly Authorities _authorities;
    private readonly ProxyResolverClient? _proxy;
    private readonly bool _verifiesCanonicalIds;

    public AuthorityResolver(XriResolverOptions options, RootTable roots, DescriptorFetcher fetcher)
    {
        _roots = roots;
        _fetcher = fetcher;
        _authorities = new Authorities(new RootLinks(roots.Find, options.Clock), fetcher, options.Clock);
        _proxy = options.ProxyResolver is { } proxy ? new ProxyResolverClient(proxy, fetcher, options.Clock) : null;
        _verifiesCanonicalIds = options.VerifyCanonicalId;
        Clock = options.Clock;
    }

    public XriClock Clock { get; }

    /// <summary>Whether descriptors come from a proxy resolver, which hides the authorities' own replies.</summary>
    public bool UsesProxy => _proxy is not null;

    /// <summary>Walks as far as the inquiry asks. A failure is part of the trail, and is not thrown.</summary>
    public async Task<Trail> TraceAsync(XriReference xri, ResolutionParameters parameters, ResolutionContext context)
    {
        var reading = UsesProxy ? Readings.ForProxy(xri) : xri;
        var trail = await WalkAsync(reading, parameters, context.Branch()).ConfigureAwait(false);
        if (Readings.IsUnknown(trail.Failure) && reading.GetAlternateReading() is { } alternate)
        {
            var second = await WalkAsync(alternate, parameters, context.Branch()).ConfigureAwait(false);
            trail = Readings.Choose(trail, second);
        }

        if (trail.Failure is null)
        {
            context.Adopt(trail.Context);
        }

        return trail;
    }

    /// <summary>Walks like <see cref="TraceAsync"/>, but throws a failure, and warns of a claim that fails.</summary>
    public async Task<XriResolution> ResolveAsync(
        XriReference xri,
        ResolutionParameters parameters,
        ResolutionContext context
    )
    {
        var trail = await TraceAsync(xri, parameters, context).ConfigureAwait(false);
        if (trail.Failure is { } failure)
        {
            throw CannotResolve(xri, failure);
        }

        if (trail.Identity.HasFailed)
        {
            context.Warn(
                $"The CanonicalID of {DisplayText.Quote(trail.Last!.Name.Xri)} failed verification: "
                    + "it, or one above it, is not its parent's CanonicalID plus one sub-segment."
            );
        }
        else if (trail.EquivProblem is { } problem)
        {
            context.Warn(problem);
        }

        return new XriResolution(Readings.Of(xri, trail.Xri.Syntax), trail);
    }

    /// <summary>Asks each of the given mirrors for one sub-segment.</summary>
    public Task<Survey> SurveyAsync(IReadOnlyList<string> mirrors, NameQuery query, ResolutionContext context) =>
        _fetcher.SurveyAsync(mirrors, query, context);

    /// <summary>A trail's failure, told with the XRI and the sub-segment that it belongs to.</summary>
    public static XriException CannotResolve(XriReference xri, XriException failure)
    {
        var place = failure.SubSegment is null ? "" : $" at {DisplayText.Quote(failure.SubSegment)}";
        return new XriException(failure, $"Cannot resolve {DisplayText.Quote(xri.Xri)}{place}. {failure.Message}")
        {
            Remedy = Readings.RemedyFor(xri, failure),
        };
    }

    private async Task<Trail> WalkAsync(XriReference xri, ResolutionParameters parameters, ResolutionContext context)
    {
        XriReference target;
        try
        {
            target = Resolvable.TargetOf(xri, _roots);
            if (target.AuthorityKind == XriAuthorityKind.Uri && !Protocol.Of(target).DescribesHosts)
            {
                return new Trail(target, context) { Uris = [Resolvable.Rewrite(target, context.RequiresHttps)] };
            }
        }
        catch (XriException failure)
        {
            return new Trail(xri, context).Fail(failure);
        }

        var builder = new ChainBuilder(_authorities, _proxy, parameters);
        var trail = await builder.BuildAsync(target, context).ConfigureAwait(false);
        if (trail.Failure is not null)
        {
            return trail;
        }

        trail = await new IdentityJudge(this, parameters, _verifiesCanonicalIds)
            .JudgeAsync(trail)
            .ConfigureAwait(false);
        if (parameters.Goal is Goal.Answer or Goal.Authority)
        {
            return trail;
        }

        trail = await builder.SelectAsync(trail).ConfigureAwait(false);
        var mayHaveNone = parameters.Goal == Goal.Endpoints && trail.Failure?.Code == XriErrorCode.ServiceNotFound;
        return mayHaveNone ? trail with { Failure = null } : trail;
    }
}
