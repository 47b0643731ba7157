using System.Globalization;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Synonyms;
using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>Where an XRI leads, and how that was found.</summary>
public sealed class XriResolution
{
    /// <summary>A copy of a resolution that was made elsewhere. It has every public value, but no chain.</summary>
    internal XriResolution(XriReference reference)
    {
        Reference = reference;
        Target = reference;
        Authority = "";
        TargetXri = reference.Xri;
        LocalAccessUri = XriCollection<string>.None;
        Steps = XriCollection<XriStep>.None;
    }

    internal XriResolution(XriReference reference, Chain chain)
    {
        Reference = reference;
        Target = chain.Xri;
        Authorities = chain.Authorities;
        LocalAccessUri = (chain.Uris.Count > 1 ? chain.Uris.Distinct() : chain.Uris).ToCollection();
        Descriptor = chain.Last?.Final.Descriptor;
        CanonicalId = Believe(chain.Identity, Descriptor?.CanonicalId);
        CanonicalIdStatus = chain.Identity.Status;
        CanonicalEquivId = Believe(chain.EquivIdentity, Descriptor?.CanonicalEquivId);
        CanonicalEquivIdStatus = chain.EquivIdentity.Status;
        Expires = chain.Expires;
        Steps = chain.Context.Steps.ToCollection();
        TargetXri = chain.Xri.Xri;

        // A script may keep many results, and seldom looks inside their XRIs again.
        Target.DropDerived();
    }

    /// <summary>The XRI as it was given.</summary>
    public string Xri => Reference.Xri;

    /// <summary>The version in which it was resolved.</summary>
    public XriSyntax Syntax => Reference.Syntax;

    /// <summary>The authority that was resolved. For a user-relative XRI it is the base's.</summary>
    public string Authority
    {
        get => field ??= Parser.Parse(Target.Xri, Target.Grammar).AuthorityText!;
        internal init;
    }

    /// <summary>The first of <see cref="LocalAccessUri"/>, or null if the authority offers none.</summary>
    public string? Uri => LocalAccessUri.FirstOrDefault();

    /// <summary>The URIs of the chosen endpoints, best first, each complete with the XRI's path and query.</summary>
    public XriCollection<string> LocalAccessUri { get; internal init; }

    /// <summary>Other XRIs that the authority claims to be. Nothing has checked these claims.</summary>
    public XriCollection<string> Mapping => Descriptor?.Mapping ?? XriCollection<string>.None;

    /// <summary>An XRI 2.0 authority's persistent identifier. It is null if the claim failed verification.</summary>
    public string? CanonicalId { get; internal init; }

    /// <summary>The verdict on <see cref="CanonicalId"/>.</summary>
    public XriCanonicalIdStatus CanonicalIdStatus { get; internal init; }

    /// <summary>The earliest expiry of any step. It is null if the result rests on no request.</summary>
    public DateTimeOffset? Expires { get; internal init; }

    /// <summary>The authority's descriptor, after any Refs and Redirects. An XRI 1.0 URI authority has none.</summary>
    public XriDescriptor? Descriptor { get; internal init; }

    /// <summary>The requests that were made, in order.</summary>
    public XriCollection<XriStep> Steps { get; internal init; }

    /// <summary>The XRI that a user-relative XRI stood for. For any other XRI it is <see cref="Xri"/>.</summary>
    public string TargetXri { get; internal init; }

    /// <summary>
    /// The CanonicalID that an XRI 2.0 authority prefers, under another parent. It is null if the claim failed
    /// verification.
    /// </summary>
    public string? CanonicalEquivId { get; internal init; }

    /// <summary>The verdict on <see cref="CanonicalEquivId"/>.</summary>
    public XriCanonicalIdStatus CanonicalEquivIdStatus { get; internal init; }

    internal XriReference Reference { get; }

    internal XriReference Target { get; }

    /// <summary>The chain from the root. It is empty for an XRI 1.0 with a host, and in a copy.</summary>
    internal IReadOnlyList<ResolvedAuthority> Authorities { get; } = [];

    /// <summary><see cref="Xri"/>, already parsed.</summary>
    public XriReference GetReference() => Reference;

    public override string ToString() => Uri ?? Xri;

    private static string? Believe(Identity identity, string? claim) =>
        identity.Status == XriCanonicalIdStatus.Off ? claim : identity.CanonicalId?.Xri;
}

/// <summary>One request made in the course of a resolution, whether or not it succeeded.</summary>
public sealed class XriStep
{
    internal XriStep(string? subSegment, string uri)
    {
        SubSegment = subSegment;
        Uri = uri;
    }

    internal XriStep(string? subSegment, string uri, HttpReply? reply, XriException? failure, TimeSpan elapsed)
        : this(subSegment, uri)
    {
        Elapsed = elapsed;
        var wasConfirmed = reply is { WasRevalidated: true, FromCache: false };
        StatusCode = wasConfirmed ? 304 : reply?.Status ?? failure?.StatusCode;
        FromCache = reply is { FromCache: true } or { WasRevalidated: true };
        Error = failure?.ErrorId;
        CertificateExpires = reply?.CertificateExpires;
    }

    /// <summary>The sub-segment that was being resolved, with its delimiter.</summary>
    public string? SubSegment { get; }

    public string Uri { get; }

    /// <summary>The HTTP status, or null if no reply came. It is 304 for a revalidated reply.</summary>
    public int? StatusCode { get; internal init; }

    /// <summary>Whether the content came from the cache, or from the same request made for another XRI.</summary>
    public bool FromCache { get; internal init; }

    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The id of the error, if the request failed or its reply was unusable.</summary>
    public string? Error { get; internal init; }

    /// <inheritdoc cref="HttpReply.CertificateExpires"/>
    internal DateTimeOffset? CertificateExpires { get; }

    public override string ToString()
    {
        var outcome = Error ?? StatusCode?.ToString(CultureInfo.InvariantCulture);
        return FromCache ? $"{Uri} {outcome} (cached)" : $"{Uri} {outcome}";
    }
}

/// <summary>The verdict on an XRI 2.0 authority's CanonicalID or CanonicalEquivID.</summary>
public enum XriCanonicalIdStatus
{
    /// <summary>The descriptor claims none.</summary>
    Absent,

    /// <summary>The caller asked for no check.</summary>
    Off,

    /// <summary>The claim holds.</summary>
    Verified,

    /// <summary>This claim, or one above it, is not one that its issuer could make.</summary>
    Failed,
}
