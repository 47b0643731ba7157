namespace Xri.Engine;

/// <summary>What has happened so far on the way to one XRI's result. It belongs to one task at a time.</summary>
internal sealed class Walk(long priority, CancellationToken cancellationToken)
{
    private readonly List<string> _warnings = [];

    public long Priority { get; } = priority;

    public CancellationToken CancellationToken { get; } = cancellationToken;

    public List<XriStep> Steps { get; } = [];

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Whether a public server has had a say in where the walk goes.</summary>
    public bool HasBeenPublic { get; set; }

    /// <summary>The earliest expiry of all that the walk has relied on.</summary>
    public DateTimeOffset? Expires { get; private set; }

    /// <summary>The origin of a URL that the caller gave, which is trusted like a root's.</summary>
    public string? GivenOrigin { get; set; }

    /// <summary>How many XRI 2.0 Refs and Redirects have been followed.</summary>
    public int Detours { get; set; }

    public void Limit(DateTimeOffset? expires) => Expires = Freshness.Earliest(Expires, expires);

    public void Warn(string warning)
    {
        var safe = DisplayText.Escape(warning);
        if (_warnings.Count < 100 && !_warnings.Contains(safe))
        {
            _warnings.Add(safe);
        }
    }
}

/// <summary>An authority that a walk has reached.</summary>
/// <param name="Name">The authority as the XRI names it.</param>
/// <param name="Descriptor">What describes it. After an XRI 2.0 Ref or Redirect, that is the XRD which stands in.</param>
/// <param name="Identity">The verdict on its CanonicalID.</param>
internal sealed record Link(XriReference Name, XriDescriptor Descriptor, Identity Identity = default);
