using Xri.Engine.Descriptors;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Sources;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine.Resolution.Chains;

/// <summary>The authorities from an XRI's root to as far as its resolution got, whether or not that failed.</summary>
/// <param name="Xri">The XRI that was resolved. A user-relative one has been joined to its base.</param>
/// <param name="Context">The context in which the last authority was reached.</param>
internal sealed record Chain(XriReference Xri, ResolutionContext Context)
{
    /// <summary>The Redirect or Ref that led to this chain, or null for the chain of the caller's XRI.</summary>
    public RedirectOrRef? Via { get; init; }

    /// <summary>The root or the host, and then one authority for each sub-segment that was reached.</summary>
    public ResolvedAuthority[] Authorities { get; init; } = [];

    /// <summary>The authorities that a server described, which a configured root is not.</summary>
    public IEnumerable<ResolvedAuthority> Answered => Authorities.Where(authority => authority.Answer is not null);

    public ResolvedAuthority? Last => Authorities.Length == 0 ? null : Authorities[^1];

    public XriException? Failure { get; init; }

    /// <summary>The sub-segment after the last authority, if the failure came from asking for it.</summary>
    public string? Unreached { get; init; }

    /// <summary>The selected services, best first.</summary>
    public IReadOnlyList<XriService> Services { get; init; } = [];

    /// <summary>The descriptor that has <see cref="Services"/>. A service's own Ref may have led to it.</summary>
    public XriDescriptor? SelectedFrom { get; init; }

    /// <summary>The endpoints, best first.</summary>
    public IReadOnlyList<string> Uris { get; init; } = [];

    /// <summary>The verdict on the last CanonicalID.</summary>
    public Identity Identity { get; init; }

    /// <summary>The verdict on the last CanonicalEquivID.</summary>
    public Identity EquivIdentity { get; init; }

    /// <summary>Why <see cref="EquivIdentity"/> failed, as a whole message.</summary>
    public string? EquivProblem { get; init; }

    public DateTimeOffset? Expires => Context.Expires;

    public Chain Add(ResolvedAuthority authority) => this with { Authorities = [.. Authorities, authority] };

    public Chain Fail(XriException failure) => this with { Failure = failure };
}

/// <summary>One authority of a chain.</summary>
/// <param name="Name">The authority as the XRI names it.</param>
/// <param name="Descriptor">Its own descriptor.</param>
/// <param name="Identity">The verdict on that descriptor's CanonicalID.</param>
internal sealed record ResolvedAuthority(XriReference Name, XriDescriptor Descriptor, Identity Identity)
{
    /// <summary>The authority that was asked for this one, or null for a root or a host.</summary>
    public ResolvedAuthority? Parent { get; init; }

    /// <summary>How the descriptor arrived, or null for a configured root.</summary>
    public DescriptorAnswer? Answer { get; init; }

    public HttpReply? Reply => Answer?.Reply;

    /// <summary>Where its Redirects and Refs led, or itself if it has none.</summary>
    public ResolvedAuthority Final => Target ?? this;

    /// <summary>The chain of each Redirect or Ref that was tried, in order.</summary>
    public List<Chain> Nested
    {
        get => field ??= [];
        private init;
    }

    /// <summary>The last sub-segment of <see cref="Name"/>, or null for a root or a host.</summary>
    public string? SubSegment => Name.Parts.Names.LastOrDefault()?.WithDelimiter;

    private ResolvedAuthority? Target { get; init; }

    /// <summary>This authority, with the last of a nested chain as its <see cref="Final"/>.</summary>
    public ResolvedAuthority LeadingTo(ResolvedAuthority target)
    {
        // A Ref cannot make good a CanonicalID that has failed.
        var identity = Final.Identity.HasFailed ? Identity.Failed : target.Identity;

        // The copies share the lists, to which a later attempt may add.
        var final = target with { Name = Name, Identity = identity, Nested = target.Nested };
        return this with { Target = final, Nested = Nested };
    }
}

/// <summary>An XRI 2.0 Redirect or Ref.</summary>
/// <param name="IsRef">Which of the two it is.</param>
/// <param name="Target">The complete URL of a Redirect, or the XRI of a Ref.</param>
/// <param name="Source">What a proxy resolver found there, if one has followed it.</param>
internal sealed record RedirectOrRef(bool IsRef, string Target, IChainSource? Source = null)
{
    /// <summary>Those directly under an XRD, in priority order.</summary>
    public static IReadOnlyList<RedirectOrRef> In(XriDescriptor xrd, XriReference xri) =>
        List(xrd.Redirects, xrd.Ref, xri);

    /// <summary>Those of the best of the selected services, if it has no URI of its own.</summary>
    public static IReadOnlyList<RedirectOrRef> In(IReadOnlyList<XriService> services, XriReference xri) =>
        services is [{ Uri.Count: 0, Entry: var best }, ..] ? List(best.Redirects, best.Refs, xri) : [];

    public override string ToString() => $"{(IsRef ? "Ref" : "Redirect")} {DisplayText.Quote(Target)}";

    private static RedirectOrRef[] List(
        IReadOnlyList<ServiceUri> redirects,
        IReadOnlyList<string> refs,
        XriReference xri
    )
    {
        if (redirects.Count > 0)
        {
            return [.. redirects.Select(redirect => new RedirectOrRef(IsRef: false, redirect.Complete(xri)))];
        }

        return refs.Count == 0 ? [] : [.. refs.Select(reference => new RedirectOrRef(IsRef: true, reference))];
    }
}
