namespace Xri.Engine;

/// <summary>Gives a whole chain its verdicts: on the last CanonicalID, and on the last CanonicalEquivID.</summary>
internal sealed class IdentityJudge(AuthorityResolver resolver, ResolutionParameters parameters, bool isEnabled)
{
    public async Task<Trail> JudgeAsync(Trail trail)
    {
        if (!Protocol.Of(trail.Xri).HasCanonicalIds)
        {
            return trail;
        }

        if (!isEnabled || !parameters.VerifiesCanonicalId)
        {
            return trail with { Identity = Identity.Off, EquivIdentity = Identity.Off };
        }

        var link = trail.Last!.End;
        var judged = trail with { Identity = link.Identity };
        if (link.Descriptor.CanonicalEquivId is not { } claim)
        {
            return judged;
        }

        if (!parameters.VerifiesCanonicalEquivId)
        {
            return judged with { EquivIdentity = Identity.Off };
        }

        var equivId = XriReference.ParseOrNull(claim, XriSyntax.V2);
        var reason = await FindWhyNotEquivalentAsync(link, equivId, trail.Context).ConfigureAwait(false);
        if (reason is null)
        {
            return judged with { EquivIdentity = new Identity(XriCanonicalIdStatus.Verified, equivId) };
        }

        var subject = $"The CanonicalEquivID {DisplayText.Quote(claim)} of {DisplayText.Quote(link.Name.Xri)}";
        return judged with
        {
            EquivIdentity = Identity.Failed,
            EquivProblem = $"{subject} failed verification. {reason}",
        };
    }

    /// <summary>A CanonicalEquivID must be the verified CanonicalID of an authority that points back.</summary>
    private async Task<string?> FindWhyNotEquivalentAsync(Link link, XriReference? equivId, ResolutionContext context)
    {
        if (link.Identity.CanonicalId is not { } own)
        {
            return "The name has no verified CanonicalID.";
        }

        if (equivId is null)
        {
            return "It is not an XRI.";
        }

        if (equivId == own)
        {
            return null;
        }

        var sameTerms = ResolutionParameters.Authority with { FollowsRefs = parameters.FollowsRefs };
        var other = await resolver.TraceAsync(equivId, sameTerms, context.Branch()).ConfigureAwait(false);
        if (other.Failure is { } failure)
        {
            return context.Explain(AuthorityResolver.CannotResolve(equivId, failure));
        }

        if (other.Identity.CanonicalId != equivId)
        {
            return "It is not the verified CanonicalID of the authority that it resolves to.";
        }

        return Claims.PointsBackTo(other.Last!.End.Descriptor, own)
            ? null
            : $"Its authority has no EquivID that points back to {DisplayText.Quote(own.Xri)}.";
    }
}
