using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Diagnostics.Audit;

/// <summary>Follows up the other names that one authority claims: its CanonicalID and its mappings.</summary>
internal sealed class ClaimCheck(Findings findings, AuthorityResolver resolver, ResolutionContext context)
{
    public async Task CheckAsync(ResolvedAuthority authority)
    {
        if (authority.Identity.HasFailed && !authority.Parent!.Identity.HasFailed)
        {
            var claim = authority.Descriptor.CanonicalId is { } id ? DisplayText.Quote(id) : "that the proxy withheld";
            var message = $"The CanonicalID {claim} is not its parent's plus one sub-segment.";
            findings.Error(XriCheck.CanonicalId, authority.Descriptor.Source, message);
        }

        await CheckThatIdResolvesAsync(authority).ConfigureAwait(false);
        await CheckMappingsAsync(authority).ConfigureAwait(false);
    }

    // An OpenID relying party stores the CanonicalID, and resolves it when the user comes back.
    private async Task CheckThatIdResolvesAsync(ResolvedAuthority authority)
    {
        if (authority.Identity.CanonicalId is not { } id || id == authority.Name)
        {
            return;
        }

        var subject = $"The CanonicalID {DisplayText.Quote(id.Xri)}";
        var chain = await resolver
            .TraceAsync(id, new ResolutionParameters { Goal = Goal.Answer }, context.Aside())
            .ConfigureAwait(false);
        if (chain.Failure is { } failure)
        {
            var message = $"{subject} does not resolve. {context.Explain(failure)}";
            findings.Warning(XriCheck.UnresolvedId, authority.Descriptor.Source, message);
        }
        else if (chain.Last!.Identity.CanonicalId != id)
        {
            var message = $"{subject} resolves to a descriptor that does not have it as its verified CanonicalID.";
            findings.Warning(XriCheck.UnresolvedId, authority.Descriptor.Source, message);
        }
    }

    private async Task CheckMappingsAsync(ResolvedAuthority authority)
    {
        var descriptor = authority.Descriptor;
        var protocol = Protocol.Of(descriptor.Syntax);
        foreach (var mapping in descriptor.Mapping.Take(ResolutionLimits.Alternatives))
        {
            if (!protocol.IsWellFormedMapping(mapping))
            {
                var message = $"The mapping {DisplayText.Quote(mapping)} is not an absolute XRI with its scheme.";
                findings.Error(XriCheck.InvalidMapping, descriptor.Source, message);
            }
            else if (XriReference.ParseOrNull(mapping, descriptor.Syntax) is { } target && target != authority.Name)
            {
                await CheckThatMappingIsMutualAsync(authority, target).ConfigureAwait(false);
            }
        }

        if (descriptor.Mapping.Count > ResolutionLimits.Alternatives)
        {
            findings.Information(
                XriCheck.OneSidedMapping,
                descriptor.Source,
                $"The descriptor has {descriptor.Mapping.Count} mappings, "
                    + $"but only the first {ResolutionLimits.Alternatives} are checked: that is the limit."
            );
        }
    }

    private async Task CheckThatMappingIsMutualAsync(ResolvedAuthority authority, XriReference target)
    {
        var claim = $"{DisplayText.Quote(authority.Name.Xri)} maps to {DisplayText.Quote(target.Xri)}";
        var chain = await resolver
            .TraceAsync(target, ResolutionParameters.Authority, context.Aside())
            .ConfigureAwait(false);
        if (chain.Failure is { } failure)
        {
            var cause = context.Explain(AuthorityResolver.CannotResolve(target, failure));
            var message = $"{claim}, which cannot confirm it. {cause}";
            findings.Warning(XriCheck.OneSidedMapping, authority.Descriptor.Source, message);
        }
        else if (chain.Last is null || !MapsBack(chain.Last.Final, authority))
        {
            findings.Warning(
                XriCheck.OneSidedMapping,
                authority.Descriptor.Source,
                $"{claim}, which does not map back."
            );
        }
    }

    private static bool MapsBack(ResolvedAuthority other, ResolvedAuthority authority)
    {
        if (Claims.MapsTo(other.Descriptor, authority.Name))
        {
            return true;
        }

        return authority.Identity.CanonicalId is { } id
            && (id == other.Identity.CanonicalId || Claims.PointsBackTo(other.Descriptor, id));
    }
}
