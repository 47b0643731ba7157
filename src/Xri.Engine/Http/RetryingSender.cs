namespace Xri.Engine;

/// <summary>Sends a request when a slot is free, and repeats a safe one after a transient failure.</summary>
internal sealed class RetryingSender(HttpSettings settings) : IDisposable
{
    private static readonly TimeSpan s_firstBackoff = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan s_longestWait = TimeSpan.FromSeconds(60);

    private readonly HttpTransport _transport = new(settings);
    private readonly RequestSlots _slots = new(settings.ThrottleLimit);
    private readonly EndpointHealth _health = new(settings);

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        for (var attempt = 0; ; attempt++)
        {
            var mayRetry = call.IsSafe && attempt < settings.MaximumRetryCount;
            var reply = await AttemptAsync(call, mayRetry, cancellationToken).ConfigureAwait(false);
            var backoff = TimeSpan.FromTicks(s_firstBackoff.Ticks << Math.Min(attempt, 8));
            var wait = Freshness.Max(backoff, (reply is null ? null : Freshness.RetryAfter(reply)) ?? backoff);
            if (
                reply is not null
                && !(mayRetry && reply.Status is 408 or 429 or 500 or 502 or 503 or 504 && wait <= s_longestWait)
            )
            {
                return reply;
            }

            await settings.Clock.Delay(wait, cancellationToken).ConfigureAwait(false);
        }
    }

    public void Dispose() => _transport.Dispose();

    /// <summary>Null means a failure that is worth another attempt. A time-out is not: it has had its full time.</summary>
    private async Task<HttpReply?> AttemptAsync(HttpCall call, bool mayRetry, CancellationToken cancellationToken)
    {
        await _slots.TakeAsync(call.Priority, cancellationToken).ConfigureAwait(false);
        try
        {
            _health.ThrowIfDead(call.Address);
            try
            {
                var reply = await _transport.SendAsync(call, cancellationToken).ConfigureAwait(false);
                _health.RecordAnswer(call.Address);
                settings.Trace?.Invoke($"{call.Method} {call.Address} -> {reply.Status}");
                return reply;
            }
            catch (XriException failure)
            {
                settings.Trace?.Invoke($"{call.Method} {call.Address} -> {failure.Code}");
                if (mayRetry && failure.Code is XriErrorCode.ConnectionFailed or XriErrorCode.IncompleteResponse)
                {
                    return null;
                }

                _health.RecordFailure(call.Address, failure);
                throw;
            }
        }
        finally
        {
            _slots.Release();
        }
    }
}
