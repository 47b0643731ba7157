namespace Xri.Engine;

/// <summary>Follows up the other names that one authority claims: its CanonicalID and its mappings.</summary>
internal sealed class ClaimCheck(Findings findings, AuthorityResolver resolver, ResolutionContext context)
{
    public async Task CheckAsync(Link parent, Link link)
    {
        if (link.Identity.HasFailed && !parent.Identity.HasFailed)
        {
            var claim = DisplayText.Quote(link.Descriptor.CanonicalId!);
            var message = $"The CanonicalID {claim} is not its parent's plus one sub-segment.";
            findings.Error(XriCheck.CanonicalId, link.Descriptor.Source, message);
        }

        await CheckThatIdResolvesAsync(link).ConfigureAwait(false);
        await CheckMappingsAsync(link).ConfigureAwait(false);
    }

    // An OpenID relying party stores the CanonicalID, and resolves it when the user comes back.
    private async Task CheckThatIdResolvesAsync(Link link)
    {
        if (link.Identity.CanonicalId is not { } id || id == link.Name)
        {
            return;
        }

        var subject = $"The CanonicalID {DisplayText.Quote(id.Xri)}";
        var trail = await resolver
            .TraceAsync(id, new ResolutionParameters { Goal = Goal.Answer }, context.Aside())
            .ConfigureAwait(false);
        if (trail.Failure is { } failure)
        {
            var message = $"{subject} does not resolve. {context.Explain(failure)}";
            findings.Warning(XriCheck.UnresolvedId, link.Descriptor.Source, message);
        }
        else if (trail.Last!.Identity.CanonicalId != id)
        {
            var message = $"{subject} resolves to a descriptor that does not have it as its verified CanonicalID.";
            findings.Warning(XriCheck.UnresolvedId, link.Descriptor.Source, message);
        }
    }

    private async Task CheckMappingsAsync(Link link)
    {
        var descriptor = link.Descriptor;
        var protocol = Protocol.Of(descriptor.Syntax);
        foreach (var mapping in descriptor.Mapping.Take(ResolutionLimits.Alternatives))
        {
            if (!protocol.IsWellFormedMapping(mapping))
            {
                var message = $"The mapping {DisplayText.Quote(mapping)} is not an absolute XRI with its scheme.";
                findings.Error(XriCheck.InvalidMapping, descriptor.Source, message);
            }
            else if (XriReference.ParseOrNull(mapping, descriptor.Syntax) is { } target && target != link.Name)
            {
                await CheckThatMappingIsMutualAsync(link, target).ConfigureAwait(false);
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

    private async Task CheckThatMappingIsMutualAsync(Link link, XriReference target)
    {
        var claim = $"{DisplayText.Quote(link.Name.Xri)} maps to {DisplayText.Quote(target.Xri)}";
        var trail = await resolver
            .TraceAsync(target, ResolutionParameters.Authority, context.Aside())
            .ConfigureAwait(false);
        if (trail.Failure is { } failure)
        {
            var cause = context.Explain(AuthorityResolver.CannotResolve(target, failure));
            var message = $"{claim}, which cannot confirm it. {cause}";
            findings.Warning(XriCheck.OneSidedMapping, link.Descriptor.Source, message);
        }
        else if (trail.Last is null || !MapsBack(trail.Last.End, link))
        {
            findings.Warning(XriCheck.OneSidedMapping, link.Descriptor.Source, $"{claim}, which does not map back.");
        }
    }

    private static bool MapsBack(Link other, Link link)
    {
        if (Claims.MapsTo(other.Descriptor, link.Name))
        {
            return true;
        }

        return link.Identity.CanonicalId is { } id
            && (id == other.Identity.CanonicalId || Claims.PointsBackTo(other.Descriptor, id));
    }
}
