namespace Xri.Engine;

/// <summary>How far the walk for one XRI got, whether or not it failed.</summary>
/// <param name="Xri">The XRI that was walked. A user-relative one has been joined to its base.</param>
/// <param name="Context">The walk on which the last link was reached.</param>
internal sealed record Trail(XriReference Xri, ResolutionContext Context)
{
    /// <summary>The root or the host, and then one link for each sub-segment that was reached.</summary>
    public IReadOnlyList<Link> Links { get; init; } = [];

    /// <summary>The links that a server described, which a configured root is not.</summary>
    public IEnumerable<Link> Answered => Links.Where(link => link.Answer is not null);

    public Link? Last => Links.Count == 0 ? null : Links[^1];

    public XriException? Failure { get; init; }

    /// <summary>The sub-segment after the last link, if the failure came from asking for it.</summary>
    public string? Unreached { get; init; }

    /// <summary>The selected services, best first.</summary>
    public IReadOnlyList<XriService> Services { get; init; } = [];

    /// <summary>The descriptor that has <see cref="Services"/>. A service's own Ref may have led to it.</summary>
    public XriDescriptor? SelectedFrom { get; init; }

    /// <summary>The endpoints, best first.</summary>
    public IReadOnlyList<string> Uris { get; init; } = [];

    /// <summary>The verdict on the authority's CanonicalID.</summary>
    public Identity Identity { get; init; }

    /// <summary>The verdict on the authority's CanonicalEquivID.</summary>
    public Identity EquivIdentity { get; init; }

    /// <summary>Why <see cref="EquivIdentity"/> failed, as a whole message.</summary>
    public string? EquivProblem { get; init; }

    public DateTimeOffset? Expires => Context.Expires;

    public Trail Add(Link link) => this with { Links = [.. Links, link] };

    public Trail ReplaceLast(Link link) => this with { Links = [.. Links.Take(Links.Count - 1), link] };

    public Trail Fail(XriException failure) => this with { Failure = failure };
}
