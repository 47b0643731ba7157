namespace Xri.Engine;

/// <summary>Remembers for a while which endpoints are dead, so that a batch does not pay for each of them again and again.</summary>
internal sealed class EndpointHealth(HttpSettings settings)
{
    private const int MostRemembered = 10_000;

    private readonly Dictionary<string, (XriException Cause, DateTimeOffset Until)> _dead = [];
    private readonly Dictionary<string, (bool HasAnswered, int Timeouts)> _origins = [];
    private readonly TimeSpan _pause = Freshness.Max(
        TimeSpan.FromSeconds(30),
        TimeSpan.FromTicks(settings.Timeout.Ticks * 4)
    );

    public void ThrowIfDead(HttpAddress address)
    {
        lock (_dead)
        {
            if (
                (_dead.TryGetValue(address.Origin, out var entry) || _dead.TryGetValue(address.Text, out entry))
                && settings.Clock.UtcNow < entry.Until
            )
            {
                throw address.Failure(
                    entry.Cause.Code,
                    $"was not sent, because this endpoint has just failed. {entry.Cause.Message}",
                    entry.Cause
                );
            }
        }
    }

    public void RecordAnswer(HttpAddress address)
    {
        lock (_dead)
        {
            ForgetIfFull();
            _origins[address.Origin] = (HasAnswered: true, Timeouts: 0);
            _dead.Remove(address.Origin);
        }
    }

    /// <summary>Records a failure that retries did not mend.</summary>
    public void RecordFailure(HttpAddress address, XriException failure)
    {
        lock (_dead)
        {
            ForgetIfFull();
            var verdict = (failure, settings.Clock.UtcNow + _pause);
            if (failure.Code is XriErrorCode.ConnectionFailed or XriErrorCode.TlsFailure)
            {
                _dead[address.Origin] = verdict;
            }
            else if (failure.Code == XriErrorCode.Timeout)
            {
                // One name that hangs says nothing about its neighbours. A long run of them, with no answer between, does.
                var (hasAnswered, timeouts) = _origins.GetValueOrDefault(address.Origin);
                _origins[address.Origin] = (hasAnswered, ++timeouts);
                var isHopeless = timeouts >= Math.Max(4, settings.ThrottleLimit) * (hasAnswered ? 2 : 1);
                _dead[isHopeless ? address.Origin : address.Text] = verdict;
            }
        }
    }

    private void ForgetIfFull()
    {
        if (_dead.Count + _origins.Count > MostRemembered)
        {
            _dead.Clear();
            _origins.Clear();
        }
    }
}
