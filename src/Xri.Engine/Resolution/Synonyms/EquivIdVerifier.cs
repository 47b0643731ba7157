using Xri.Engine.Resolution.Chains;

namespace Xri.Engine.Resolution.Synonyms;

/// <summary>
/// Verifies a chain's last CanonicalEquivID, which must be the verified CanonicalID of an authority that points back.
/// </summary>
internal sealed class EquivIdVerifier(AuthorityResolver resolver, ResolutionParameters parameters)
{
    /// <summary>The chain with the verdict.</summary>
    public async Task<Chain> VerifyAsync(Chain chain)
    {
        var authority = chain.Last!.Final;
        if (authority.Descriptor.CanonicalEquivId is not { } claim)
        {
            var wasWithheld = Claims.ReportsFailed(authority.Descriptor, "ceid");
            return wasWithheld ? Fail(chain, "The CanonicalEquivID", "The proxy resolver withheld it.") : chain;
        }

        if (!parameters.VerifiesCanonicalEquivId)
        {
            return chain with { EquivIdentity = Identity.Off };
        }

        var equivId = XriReference.ParseOrNull(claim, XriSyntax.V2);
        var reason = await FindWhyNotEquivalentAsync(authority, equivId, chain.Context).ConfigureAwait(false);
        if (reason is null)
        {
            return chain with { EquivIdentity = new Identity(XriCanonicalIdStatus.Verified, equivId) };
        }

        return Fail(chain, $"The CanonicalEquivID {DisplayText.Quote(claim)}", reason);
    }

    private static Chain Fail(Chain chain, string subject, string reason) =>
        chain with
        {
            EquivIdentity = Identity.Failed,
            EquivProblem = $"{subject} of {DisplayText.Quote(chain.Last!.Name.Xri)} failed verification. {reason}",
        };

    private async Task<string?> FindWhyNotEquivalentAsync(
        ResolvedAuthority authority,
        XriReference? equivId,
        ResolutionContext context
    )
    {
        if (authority.Identity.CanonicalId is not { } own)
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

        return Claims.PointsBackTo(other.Last!.Final.Descriptor, own)
            ? null
            : $"Its authority has no EquivID that points back to {DisplayText.Quote(own.Xri)}.";
    }
}
