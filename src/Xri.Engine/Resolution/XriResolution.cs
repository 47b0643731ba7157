namespace Xri.Engine;

/// <summary>Where an XRI leads, and how that was found.</summary>
public sealed class XriResolution
{
    internal XriResolution(XriReference reference, Trail trail)
    {
        Reference = reference;
        Target = trail.Xri;
        Chain = trail.Links;
        Identity = trail.Identity;
        EquivIdentity = trail.EquivIdentity;
        LocalAccessUri = trail.Uris.Distinct().ToCollection();
        Expires = trail.Expires;
        Steps = trail.Context.Steps.ToCollection();
    }

    /// <summary>The XRI as it was given.</summary>
    public string Xri => Reference.Xri;

    /// <summary>The version in which it was resolved.</summary>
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
    public string? CanonicalId => Believe(Identity, Descriptor?.CanonicalId);

    /// <summary>The verdict on <see cref="CanonicalId"/>.</summary>
    public XriCanonicalIdStatus CanonicalIdStatus => Identity.Status;

    /// <summary>The earliest expiry of any step. It is null if the result rests on no request.</summary>
    public DateTimeOffset? Expires { get; }

    /// <summary>The authority's descriptor, after any Refs and Redirects. An XRI 1.0 URI authority has none.</summary>
    public XriDescriptor? Descriptor => Chain.Count == 0 ? null : Chain[^1].End.Descriptor;

    /// <summary>The requests that were made, in order.</summary>
    public XriCollection<XriStep> Steps { get; }

    /// <summary>The XRI that a user-relative XRI stood for. For any other XRI it is <see cref="Xri"/>.</summary>
    public string TargetXri => Target.Xri;

    /// <summary>
    /// The CanonicalID that an XRI 2.0 authority prefers, under another parent. It is null if the claim failed
    /// verification.
    /// </summary>
    public string? CanonicalEquivId => Believe(EquivIdentity, Descriptor?.CanonicalEquivId);

    /// <summary>The verdict on <see cref="CanonicalEquivId"/>.</summary>
    public XriCanonicalIdStatus CanonicalEquivIdStatus => EquivIdentity.Status;

    internal XriReference Reference { get; }

    internal XriReference Target { get; }

    /// <inheritdoc cref="Trail.Links"/>
    internal IReadOnlyList<Link> Chain { get; }

    internal Identity Identity { get; }

    internal Identity EquivIdentity { get; }

    /// <summary><see cref="Xri"/>, already parsed.</summary>
    public XriReference GetReference() => Reference;

    public override string ToString() => Uri ?? Xri;

    private static string? Believe(Identity identity, string? claim) =>
        identity.Status == XriCanonicalIdStatus.Off ? claim : identity.CanonicalId?.Xri;
}
