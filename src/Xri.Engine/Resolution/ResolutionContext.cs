using Xri.Engine.Forms;
using Xri.Engine.Http.Caching;

namespace Xri.Engine.Resolution;

/// <summary>
/// The terms on which one caller's requests are made, and the record of them. It belongs to one task at a time. Only a
/// reply can narrow its address scope, nothing can widen it, and a child starts with its parent's trust and scope.
/// </summary>
internal sealed class ResolutionContext(XriAdviser? adviser, Action<string>? warn)
{
    private const int MostWarnings = 100;

    // Children share these with their parent.
    private readonly List<string> _warnings = [];
    private readonly Queue<string> _unreported = new();
    private Log _log = new();

    /// <summary>Lower numbers get a free connection first.</summary>
    public required long Priority { get; init; }

    /// <summary>The origins that the caller wrote, which are trusted like a root's.</summary>
    public required IReadOnlyList<string> GivenOrigins { private get; init; }

    public required bool RequiresHttps { get; init; }

    public required CancellationToken CancellationToken { get; init; }

    /// <summary>Whether a public server has had a say in where the requests go.</summary>
    public bool HasBeenPublic { get; private set; }

    public List<XriStep> Steps => _log.Steps;

    /// <summary>The earliest expiry of all that the result relies on.</summary>
    public DateTimeOffset? Expires => _log.Expires;

    /// <summary>Whether the caller named this origin, in a URL or as the host of an XRI.</summary>
    public bool IsGiven(string origin) => GivenOrigins.Contains(origin);

    /// <summary>A child for one of several alternatives. A server that fails on it has no say in the next.</summary>
    public ResolutionContext Branch() => (ResolutionContext)MemberwiseClone();

    /// <summary>A child whose steps and expiry are no part of this one's result.</summary>
    public ResolutionContext Aside()
    {
        var child = Branch();
        child._log = new Log();
        return child;
    }

    /// <summary>Goes on from what a child found, and so takes on its address scope.</summary>
    public void Adopt(ResolutionContext child) => HasBeenPublic |= child.HasBeenPublic;

    public void Record(XriStep step, bool isFromPublicPeer)
    {
        _log.Steps.Add(step);
        HasBeenPublic |= isFromPublicPeer;
    }

    public void Limit(DateTimeOffset? expires) => _log.Expires = Freshness.Earliest(_log.Expires, expires);

    public void Warn(string warning)
    {
        var safe = DisplayText.Escape(warning);
        if (_warnings.Count < MostWarnings && !_warnings.Contains(safe))
        {
            _warnings.Add(safe);
            _unreported.Enqueue(safe);
        }
    }

    public void Warn(string cause, XriRemedy? remedy) => Warn(adviser.Explain(cause, remedy));

    /// <summary>Warns, before anything is sent there, of a host that a browser would spell differently.</summary>
    public void WarnOfAmbiguousHost(XriReference xri)
    {
        if (MisleadingText.DescribeAmbiguousHost(xri) is { } warning)
        {
            Warn(warning);
            ReportWarnings();
        }
    }

    /// <summary>Hands the caller the warnings that it has not heard yet. It may throw to end the call.</summary>
    public void ReportWarnings()
    {
        while (_unreported.Count > 0)
        {
            var warning = _unreported.Dequeue();
            warn?.Invoke(warning);
        }
    }

    /// <summary>A failure's message with the caller's cure, for quoting in a warning or a finding.</summary>
    public string Explain(XriException failure) => failure.WithAdvice(adviser).Message;

    private sealed class Log
    {
        public List<XriStep> Steps { get; } = [];

        public DateTimeOffset? Expires { get; set; }
    }
}

/// <summary>The bounds on the work that one XRI, or the servers on its way, can cause.</summary>
internal static class ResolutionLimits
{
    /// <summary>The sub-segments of one authority.</summary>
    public const int SubSegments = 64;

    /// <summary>The Refs and Redirects of one resolution, failed attempts included.</summary>
    public const int RedirectsAndRefs = 10;

    /// <summary>The mirrors, endpoints or mappings of one descriptor that are tried.</summary>
    public const int Alternatives = 16;
}
