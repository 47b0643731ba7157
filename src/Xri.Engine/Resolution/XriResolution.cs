namespace Xri.Engine;

/// <summary>Where an XRI leads, and how that was found.</summary>
public sealed class XriResolution
{
    internal XriResolution(
        XriReference reference,
        XriReference target,
        IEnumerable<string> uris,
        IReadOnlyList<Link> chain,
        Walk walk
    )
    {
        (Reference, Target, Chain) = (reference, target, chain);
        LocalAccessUri = uris.Distinct().ToCollection();
        Expires = walk.Expires;
        Steps = walk.Steps.ToCollection();
    }

    public string Xri => Reference.Xri;

    public XriSyntax Syntax => Reference.Syntax;

    /// <summary>The authority that was resolved. For a user-relative XRI it is the base's.</summary>
    public string Authority => Target.Authority!;

    /// <summary>The first of <see cref="LocalAccessUri"/>, or null if the authority offers none.</summary>
    public string? Uri => LocalAccessUri.FirstOrDefault();

    /// <summary>The URIs of the chosen endpoints, best first, each complete with the XRI's path and query.</summary>
    public XriCollection<string> LocalAccessUri { get; }

    /// <summary>Other XRIs that the authority claims to be. Nothing has checked these claims.</summary>
    public XriCollection<string> Mapping => Descriptor?.Mapping ?? XriCollection<string>.None;

    /// <summary>An XRI 2.0 authority's persistent identifier. It is null if the claim failed verification.</summary>
    public string? CanonicalId =>
        CanonicalIdStatus == XriCanonicalIdStatus.Off ? Descriptor?.CanonicalId : Identity.CanonicalId?.Xri;

    public XriCanonicalIdStatus CanonicalIdStatus => Identity.Status;

    /// <summary>The earliest expiry of any step. It is null if the result rests on no request.</summary>
    public DateTimeOffset? Expires { get; }

    /// <summary>The authority's descriptor. An XRI 1.0 URI authority has none.</summary>
    public XriDescriptor? Descriptor => Chain.Count == 0 ? null : Chain[^1].Descriptor;

    public XriCollection<XriStep> Steps { get; }

    internal XriReference Reference { get; }

    /// <summary>The XRI that was really resolved: <see cref="Reference"/>, or for a user-relative one its join with the base.</summary>
    internal XriReference Target { get; }

    internal IReadOnlyList<Link> Chain { get; }

    internal Identity Identity { get; init; }

    public override string ToString() => Uri ?? Xri;
}
