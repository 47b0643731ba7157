using Xri.Engine.Resolution.Chains;

namespace Xri.Engine.Resolution.Synonyms;

/// <summary>Finds out whether two XRIs resolve to the same authority. One side's word is never enough.</summary>
internal sealed class SynonymComparer(AuthorityResolver resolver, ResolutionContext context)
{
    private static readonly ResolutionParameters s_parameters = ResolutionParameters.Authority with
    {
        VerifiesCanonicalEquivId = true,
    };

    public async Task<XriComparison> CompareAsync(XriReference reference, XriReference difference)
    {
        reference = reference.InVersionOf(difference);
        difference = difference.InVersionOf(reference);
        if (reference == difference || reference.Syntax != difference.Syntax)
        {
            return new XriComparison(reference, difference);
        }

        // The caller chose both XRIs, so where one led does not restrict the other. It does restrict a third.
        var leftContext = context.Branch();
        var rightContext = context.Branch();
        var left = await resolver.ResolveAsync(reference, s_parameters, leftContext).ConfigureAwait(false);
        var right = await resolver.ResolveAsync(difference, s_parameters, rightContext).ConfigureAwait(false);
        left = await InVersionOfAsync(left, right).ConfigureAwait(false);
        right = await InVersionOfAsync(right, left).ConfigureAwait(false);
        context.Adopt(leftContext);
        context.Adopt(rightContext);

        var reason = await FindWhySameAsync(left, right).ConfigureAwait(false);
        return new XriComparison(left.Target, right.Target, reason);
    }

    private static XriReference AuthorityOf(XriResolution resolution) =>
        XriReference.Parse(resolution.Target.Parts.Origin, resolution.Syntax);

    private static bool AreMutual(XriResolution left, XriResolution right) =>
        Claims.MapsTo(left.Descriptor, AuthorityOf(right)) && Claims.MapsTo(right.Descriptor, AuthorityOf(left));

    private static IEnumerable<XriReference> VerifiedIdsOf(XriResolution resolution)
    {
        if (resolution.CanonicalIdStatus == XriCanonicalIdStatus.Verified)
        {
            yield return resolution.Authorities[^1].Final.Identity.CanonicalId!;
        }

        if (resolution.CanonicalEquivIdStatus == XriCanonicalIdStatus.Verified)
        {
            yield return XriReference.Parse(resolution.CanonicalEquivId!, XriSyntax.V2);
        }
    }

    /// <summary>If one side turned out to be 2.0, the other is tried as 2.0 too, although 1.0 knows it.</summary>
    private async Task<XriResolution> InVersionOfAsync(XriResolution resolution, XriResolution other)
    {
        var reading = resolution.Reference.InVersionOf(other.Reference);
        if (reading.Syntax == resolution.Syntax)
        {
            return resolution;
        }

        var chain = await resolver.TraceAsync(reading, s_parameters, context.Branch()).ConfigureAwait(false);
        return chain.Failure is null ? new XriResolution(reading, chain) : resolution;
    }

    private async Task<string?> FindWhySameAsync(XriResolution left, XriResolution right)
    {
        if (left.Syntax != right.Syntax)
        {
            return null;
        }

        if (AuthorityOf(left) == AuthorityOf(right))
        {
            return "Both resolve through the same authority (3.2.7)";
        }

        if (Protocol.Of(left.Syntax).HasCanonicalIds)
        {
            var shared = VerifiedIdsOf(left).Intersect(VerifiedIdsOf(right)).FirstOrDefault();
            return shared is null ? null : $"Both have the verified CanonicalID {shared}";
        }

        if (AreMutual(left, right))
        {
            return "The two authorities map to each other (3.2.2)";
        }

        var third = await FindThirdAsync(left, right).ConfigureAwait(false);
        return third is null ? null : $"Both authorities map to {third}, and it to both (3.2.2)";
    }

    private async Task<XriReference?> FindThirdAsync(XriResolution left, XriResolution right)
    {
        var candidates = Claims.MappingsOf(left.Descriptor).Intersect(Claims.MappingsOf(right.Descriptor)).ToList();
        foreach (var third in candidates.Take(ResolutionLimits.Alternatives))
        {
            try
            {
                var common = await resolver.ResolveAsync(third, s_parameters, context.Branch()).ConfigureAwait(false);
                if (AreMutual(left, common) && AreMutual(right, common))
                {
                    return third;
                }
            }
            catch (XriException failure)
            {
                var claim = $"Both XRIs map to {DisplayText.Quote(third.Xri)}";
                context.Warn($"{claim}, but that cannot be confirmed. {context.Explain(failure)}");
            }
        }

        if (candidates.Count > ResolutionLimits.Alternatives)
        {
            context.Warn(
                $"The two XRIs have {candidates.Count} mappings in common, "
                    + $"but only the first {ResolutionLimits.Alternatives} are tried: that is the limit."
            );
        }

        return null;
    }
}
