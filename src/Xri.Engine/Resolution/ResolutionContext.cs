namespace Xri.Engine;

/// <summary>
/// The terms on which one caller's requests are made, and the record of them. It belongs to one task at a time. Only a
/// reply can narrow its address scope, nothing can widen it, and a child starts with its parent's trust and scope.
/// </summary>
internal sealed class ResolutionContext
{
    private readonly WalkCaller _caller;
    private readonly Log _log;

    /// <summary>The first walk of a call. All others come from <see cref="Branch"/> and <see cref="Aside"/>.</summary>
    public ResolutionContext(WalkCaller caller, bool requiresHttps)
    {
        _caller = caller;
        _log = new Log();
        RequiresHttps = requiresHttps;
    }

    private ResolutionContext(ResolutionContext parent, Log log)
    {
        _caller = parent._caller;
        _log = log;
        RequiresHttps = parent.RequiresHttps;
        HasBeenPublic = parent.HasBeenPublic;
    }

    /// <inheritdoc cref="WalkCaller.Priority"/>
    public long Priority => _caller.Priority;

    public CancellationToken CancellationToken => _caller.CancellationToken;

    public bool RequiresHttps { get; }

    /// <summary>Whether a public server has had a say in where the walk goes.</summary>
    public bool HasBeenPublic { get; private set; }

    public List<XriStep> Steps => _log.Steps;

    /// <summary>The earliest expiry of all that the walk has relied on.</summary>
    public DateTimeOffset? Expires => _log.Expires;

    /// <summary>Whether the caller named this origin, in a URL or as the host of an XRI.</summary>
    public bool IsGiven(string origin) => _caller.GivenOrigins.Contains(origin);

    /// <summary>A walk for one of several alternatives. A server that fails on it has no say in the next.</summary>
    public ResolutionContext Branch() => new(this, _log);

    /// <summary>A walk whose steps and expiry are no part of this one's result.</summary>
    public ResolutionContext Aside() => new(this, new Log());

    /// <summary>Goes on from what a child found, and so takes on its address scope.</summary>
    public void Adopt(ResolutionContext child) => HasBeenPublic |= child.HasBeenPublic;

    public void Record(XriStep step, bool isFromPublicPeer)
    {
        _log.Steps.Add(step);
        HasBeenPublic |= isFromPublicPeer;
    }

    public void Limit(DateTimeOffset? expires) => _log.Expires = Freshness.Earliest(_log.Expires, expires);

    public void Warn(string warning) => _caller.Warn(warning);

    public void Warn(string cause, XriRemedy? remedy) => _caller.Warn(_caller.Adviser.Explain(cause, remedy));

    /// <inheritdoc cref="WalkCaller.ReportWarnings"/>
    public void ReportWarnings() => _caller.ReportWarnings();

    /// <summary>A failure's message with the caller's cure, for quoting in a warning or a finding.</summary>
    public string Explain(XriException failure) => failure.WithAdvice(_caller.Adviser).Message;

    private sealed class Log
    {
        public List<XriStep> Steps { get; } = [];

        public DateTimeOffset? Expires { get; set; }
    }
}
