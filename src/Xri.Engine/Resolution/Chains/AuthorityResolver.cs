using Xri.Engine.Resolution.Roots;
using Xri.Engine.Resolution.Sources;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Resolution.Chains;

/// <summary>
/// Authority resolution (section 3.2), for the resolver, local access, audits, trees and the proxy resolver. It decides
/// which XRI is resolved in which version, and has the chain built, verified and selected from.
/// </summary>
internal sealed class AuthorityResolver(XriResolverOptions options, RootTable roots, DescriptorFetcher fetcher)
{
    private readonly AuthoritySource _authorities = new(roots, fetcher, options.Clock);
    private readonly ProxyClient? _proxy = options.ProxyResolver is { } url ? new(url, fetcher, options.Clock) : null;

    public XriClock Clock => options.Clock;

    /// <summary>Whether descriptors come from a proxy resolver, which hides the authorities' own replies.</summary>
    public bool UsesProxy => _proxy is not null;

    /// <summary>The URL of an XRI with a host (section 3.3). A fragment is the client's own business.</summary>
    public static string UrlOf(XriReference xri, bool requiresHttps)
    {
        var afterScheme = HttpUrls.FromXri(xri)["http".Length..].Split('#')[0];
        return (requiresHttps ? "https" : "http") + afterScheme;
    }

    /// <summary>A chain's failure, told with the XRI and the sub-segment that it belongs to.</summary>
    public static XriException CannotResolve(XriReference xri, XriException failure)
    {
        var place = failure.SubSegment is null ? "" : $" at {DisplayText.Quote(failure.SubSegment)}";
        return new XriException(failure, $"Cannot resolve {DisplayText.Quote(xri.Xri)}{place}. {failure.Message}")
        {
            Remedy = RemedyFor(xri, failure),
            UnresolvedXri = xri.Xri,
        };
    }

    /// <summary>A failure's own remedy, or else to try the 2.0 reading if there is one that was not tried.</summary>
    public static XriRemedy? RemedyFor(XriReference xri, XriException failure)
    {
        var isUntried = xri.Syntax == XriSyntax.V1 && xri.GetAlternateReading() is null;
        if (failure.Remedy is not null || !isUntried || !IsUnknownInVersion(failure))
        {
            return failure.Remedy;
        }

        var readsAsV2 = XriReference.ParseOrNull(xri.Xri, XriSyntax.V2) is { IsAbsolute: true };
        return readsAsV2 ? ResolutionRemedies.ResolveAsV2 : null;
    }

    /// <summary>
    /// Resolves as far as the parameters ask. A failure is part of the chain, and is not thrown. Text that is valid in
    /// both versions, such as <c>=example</c>, is tried as 2.0 if its authority does not know it as 1.0.
    /// </summary>
    public async Task<Chain> TraceAsync(XriReference xri, ResolutionParameters parameters, ResolutionContext context)
    {
        var reading = UsesProxy ? Hxri.ReadingOf(xri, exceptHosts: true) : xri;
        var chain = await TraceReadingAsync(reading, parameters, context.Branch()).ConfigureAwait(false);
        if (IsUnknownInVersion(chain.Failure) && reading.GetAlternateReading() is { } alternate)
        {
            var asV2 = await TraceReadingAsync(alternate, parameters, context.Branch()).ConfigureAwait(false);
            chain = MoreTellingOf(chain, asV2);
        }

        if (chain.Failure is null)
        {
            context.Adopt(chain.Context);
        }

        return chain;
    }

    /// <summary>Like <see cref="TraceAsync"/>, but it throws a failure, and warns of a claim that fails.</summary>
    public async Task<XriResolution> ResolveAsync(
        XriReference xri,
        ResolutionParameters parameters,
        ResolutionContext context
    )
    {
        var chain = await TraceAsync(xri, parameters, context).ConfigureAwait(false);
        if (chain.Failure is { } failure)
        {
            throw CannotResolve(xri, failure);
        }

        if (chain.Identity.HasFailed)
        {
            context.Warn(
                $"The CanonicalID of {DisplayText.Quote(chain.Last!.Name.Xri)} failed verification: "
                    + "it, or one above it, is not its parent's CanonicalID plus one sub-segment."
            );
        }
        else if (chain.EquivProblem is { } problem)
        {
            context.Warn(problem);
        }

        return new XriResolution(xri.InVersionOf(chain.Xri), chain);
    }

    /// <summary>Asks one mirror for one sub-segment. A denial is recorded with its reply, like an answer.</summary>
    /// <returns>Why the mirror did neither, or null.</returns>
    public async Task<XriException?> ProbeAsync(string mirror, NameQuery query, ResolutionContext context)
    {
        try
        {
            var call = DescriptorFetcher.CallFor(query.UrlsAt(mirror)[0], query.Name.Syntax) with
            {
                Interpret = DescriptorFetcher.InterpretAny,
            };
            var answer = await fetcher.GetAsync(call, context, query.Text).ConfigureAwait(false);
            DescriptorFetcher.Check(answer.Descriptor, answer.Reply, query.Name.Syntax);
            return null;
        }
        catch (XriException failure)
        {
            return failure.Code == XriErrorCode.NameNotFound ? null : failure;
        }
    }

    private static bool IsUnknownInVersion(XriException? failure) =>
        failure?.Code is XriErrorCode.NameNotFound or XriErrorCode.NoNextAuthority || IsOtherVersion(failure);

    private static bool IsOtherVersion(XriException? failure) => failure?.Remedy == ResolutionRemedies.MatchRootVersion;

    /// <summary>Of a 1.0 chain that failed and the 2.0 chain after it, the one that tells the caller more.</summary>
    private static Chain MoreTellingOf(Chain asV1, Chain asV2)
    {
        if (asV2.Failure is not { } second || asV2.Authorities.Length > asV1.Authorities.Length)
        {
            return asV2;
        }

        var first = asV1.Failure!;
        if (IsOtherVersion(first) && second.XrdStatus is not null)
        {
            return asV2;
        }

        return asV1.Fail(new XriException(first, $"{first.Message} As XRI 2.0 it fails too ({second.ErrorId})."));
    }

    private static void RequireResolvable(XriReference xri)
    {
        if (!xri.IsAbsolute)
        {
            throw new XriException(XriErrorCode.RelativeXri, "It is a relative XRI.")
            {
                Remedy = ResolutionRemedies.ResolveAgainstBase,
            };
        }

        if (xri.IsSelfReference)
        {
            throw new XriException(
                XriErrorCode.SelfReference,
                "It is a self-reference, which names a thing and is not meant to be resolved (section 2.1.1.5)."
            );
        }

        if (xri.Parts.IsAnnotation)
        {
            const string Cause = "In XRI 1.0, what begins with '!' is an annotation for people.";
            throw new XriException(XriErrorCode.AnnotationXri, Cause) { Remedy = ResolutionRemedies.ResolveAsV2 };
        }

        if (xri.Host is "")
        {
            throw new XriException(XriErrorCode.InvalidUri, "Its host is empty, so there is no URL for it.");
        }
    }

    private async Task<Chain> TraceReadingAsync(
        XriReference xri,
        ResolutionParameters parameters,
        ResolutionContext context
    )
    {
        XriReference target;
        try
        {
            target = xri.Parts.IsUserRelative ? JoinToBase(xri) : xri;
            RequireResolvable(target);
            if (target.AuthorityKind == XriAuthorityKind.Uri && !Protocol.Of(target).DescribesHosts)
            {
                context.WarnOfAmbiguousHost(target);
                return new Chain(target, context) { Uris = [UrlOf(target, context.RequiresHttps)] };
            }
        }
        catch (XriException failure)
        {
            return new Chain(xri, context).Fail(failure);
        }

        var builder = new ChainBuilder(_authorities, _proxy, parameters);
        var chain = await builder.BuildAsync(target, context).ConfigureAwait(false);
        if (chain.Failure is not null)
        {
            return chain;
        }

        if (Protocol.Of(target).HasCanonicalIds)
        {
            chain = await VerifyAsync(chain, parameters).ConfigureAwait(false);
        }

        if (parameters.Goal is Goal.Answer or Goal.Authority)
        {
            return chain;
        }

        chain = await builder.SelectAsync(chain).ConfigureAwait(false);
        var mayHaveNone = parameters.Goal == Goal.Endpoints && chain.Failure?.Code == XriErrorCode.ServiceNotFound;
        return mayHaveNone ? chain with { Failure = null } : chain;
    }

    private Task<Chain> VerifyAsync(Chain chain, ResolutionParameters parameters)
    {
        if (!options.VerifyCanonicalId)
        {
            return Task.FromResult(chain with { Identity = Identity.Off, EquivIdentity = Identity.Off });
        }

        return new EquivIdVerifier(this, parameters).VerifyAsync(chain with { Identity = chain.Last!.Final.Identity });
    }

    // Section 3.2.7. With "./" before it, what follows '*' is a relative path even if it has a colon or opens with '('.
    private XriReference JoinToBase(XriReference userRelative)
    {
        var parts = userRelative.WithoutAnnotations().Parts;
        var path = parts.Names + parts.PathText;
        var opening = path.StartsWith('/') ? "." : "./";
        var reference = XriReference.Parse(opening + path + parts.QueryText + parts.FragmentText);
        return roots.Find("*").Base!.Join(reference);
    }
}
