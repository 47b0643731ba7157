namespace Xri.Engine;

/// <summary>What all the walks of one call share: whom the caller trusts, and how to reach the caller.</summary>
internal sealed class WalkCaller(Action<string>? warn)
{
    private const int MostWarnings = 100;

    private readonly List<string> _warnings = [];
    private int _reported;

    /// <summary>Lower numbers get a free connection first.</summary>
    public required long Priority { get; init; }

    /// <summary>The origins that the caller wrote, which are trusted like a root's.</summary>
    public required IReadOnlyList<string> GivenOrigins { get; init; }

    public required XriAdviser? Adviser { get; init; }

    public required CancellationToken CancellationToken { get; init; }

    public void Warn(string warning)
    {
        var safe = DisplayText.Escape(warning);
        if (_warnings.Count < MostWarnings && !_warnings.Contains(safe))
        {
            _warnings.Add(safe);
        }
    }

    /// <summary>Hands the caller the warnings that it has not heard yet. It may throw to end the call.</summary>
    public void ReportWarnings()
    {
        while (_reported < _warnings.Count)
        {
            var warning = _warnings[_reported];
            _reported++;
            warn?.Invoke(warning);
        }
    }
}
