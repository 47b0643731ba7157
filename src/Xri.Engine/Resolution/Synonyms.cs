namespace Xri.Engine;

/// <summary>Finds out by resolution whether two XRIs name the same authority. One side's word is never enough.</summary>
internal sealed class Synonyms(XriResolver resolver, Walk walk)
{
    public async Task<XriComparison> CompareAsync(XriReference reference, XriReference difference)
    {
        if (reference == difference || reference.Syntax != difference.Syntax)
        {
            return new XriComparison(reference, difference);
        }

        var left = await ResolveAsync(reference).ConfigureAwait(false);
        var right = await ResolveAsync(difference).ConfigureAwait(false);
        var reason =
            AuthorityOf(left) == AuthorityOf(right) ? "Both resolve through the same authority (3.2.7)"
            : reference.Syntax == XriSyntax.V2 ? ShareCanonicalId(left, right)
            : await MapMutuallyAsync(left, right).ConfigureAwait(false);
        return new XriComparison(left.Target, right.Target, reason);
    }

    /// <summary>Whether a descriptor claims to be <paramref name="authority"/>.</summary>
    public static bool Claims(XriDescriptor? descriptor, XriReference authority) =>
        MappingsOf(descriptor).Contains(authority);

    private static IEnumerable<XriReference> MappingsOf(XriDescriptor? descriptor) =>
        (descriptor?.Mapping ?? XriCollection<string>.None)
            .Select(mapping => XriReference.ParseOrNull(mapping, descriptor!.Syntax))
            .OfType<XriReference>();

    private static XriReference AuthorityOf(XriResolution resolution) =>
        XriReference.Parse(resolution.Target.Parts.Origin, resolution.Syntax);

    private static bool AreMutual(XriResolution left, XriResolution right) =>
        Claims(left.Descriptor, AuthorityOf(right)) && Claims(right.Descriptor, AuthorityOf(left));

    private static string? ShareCanonicalId(XriResolution left, XriResolution right) =>
        left.Identity.CanonicalId is { } id && id == right.Identity.CanonicalId
            ? $"Both have the verified CanonicalID {id}"
            : null;

    private async Task<string?> MapMutuallyAsync(XriResolution left, XriResolution right)
    {
        if (AreMutual(left, right))
        {
            return "The two authorities map to each other (3.2.2)";
        }

        foreach (
            var third in MappingsOf(left.Descriptor).Intersect(MappingsOf(right.Descriptor)).Take(XriLimits.Mirrors)
        )
        {
            try
            {
                var common = await resolver
                    .ResolveAsync(third, service: null, mediaType: null, walk, [])
                    .ConfigureAwait(false);
                if (AreMutual(left, common) && AreMutual(right, common))
                {
                    return $"Both authorities map to {third}, and it to both (3.2.2)";
                }
            }
            catch (XriException e)
            {
                walk.Warn(
                    $"Both XRIs map to {DisplayText.Quote(third.Xri)}, but that claim cannot be confirmed. {e.Message}"
                );
            }
        }

        return null;
    }

    // The caller chose both XRIs, so where one led does not restrict the other. It does restrict a third that they name.
    private async Task<XriResolution> ResolveAsync(XriReference xri)
    {
        var wasPublic = walk.HasBeenPublic;
        (walk.HasBeenPublic, walk.Detours) = (false, 0);
        var resolution = await resolver
            .ResolveAsync(xri, service: null, mediaType: null, walk, [])
            .ConfigureAwait(false);
        walk.HasBeenPublic |= wasPublic;
        return resolution;
    }
}
