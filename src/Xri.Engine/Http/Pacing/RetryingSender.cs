namespace Xri.Engine;

/// <summary>Sends a request when a slot is free, and repeats a safe one after a transient failure.</summary>
internal sealed class RetryingSender(IHttpSettings settings) : IDisposable
{
    private static readonly TimeSpan s_firstBackoff = TimeSpan.FromMilliseconds(200);

    private readonly HttpTransport _transport = new(settings);
    private readonly RequestSlots _slots = new(settings.ThrottleLimit);
    private readonly OriginSlots? _originSlots = settings.OriginLimit is { } limit ? new(limit) : null;
    private readonly EndpointHealth _health = new(settings);

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        var retries = 0;
        while (true)
        {
            var reply = await AttemptAsync(call, retries, cancellationToken).ConfigureAwait(false);
            var wait = TimeSpan.FromTicks(s_firstBackoff.Ticks << Math.Min(retries, 8));
            if (reply is not null)
            {
                wait = Freshness.Max(wait, Freshness.RetryAfter(reply) ?? wait);
                if (!MayRetry(call, retries) || !IsTransient(reply.Status) || wait > EndpointHealth.LongestWait)
                {
                    return reply;
                }
            }

            await settings.Clock.Delay(wait, cancellationToken).ConfigureAwait(false);
            retries++;
        }
    }

    /// <inheritdoc cref="RequestSlots.WaitForRoomAsync"/>
    public Task WaitForRoomAsync() => _slots.WaitForRoomAsync();

    public void Dispose() => _transport.Dispose();

    private static bool IsTransient(int status) => status is 408 or 429 or 500 or 502 or 503 or 504;

    private bool MayRetry(HttpCall call, int retries) => call.IsSafe && retries < settings.MaximumRetryCount;

    /// <summary>Null means a failure that is worth another attempt.</summary>
    private async Task<HttpReply?> AttemptAsync(HttpCall call, int retries, CancellationToken cancellationToken)
    {
        TimeSpan pause;
        using (await TakeSlotAsync(call, cancellationToken).ConfigureAwait(false))
        {
            pause = _health.Admit(call.Address);
            if (pause <= TimeSpan.Zero)
            {
                return await ExchangeAsync(call, retries, isResend: false, cancellationToken).ConfigureAwait(false);
            }
        }

        // The slot serves other origins meanwhile. An attempt waits only once, so that a batch always ends.
        await settings.Clock.Delay(pause, cancellationToken).ConfigureAwait(false);
        using (await TakeSlotAsync(call, cancellationToken).ConfigureAwait(false))
        {
            _health.Admit(call.Address);
            return await ExchangeAsync(call, retries, isResend: false, cancellationToken).ConfigureAwait(false);
        }
    }

    // The origin's slot comes first, so that those who wait for a busy origin hold up no other.
    private async Task<Slot> TakeSlotAsync(HttpCall call, CancellationToken cancellationToken)
    {
        if (_originSlots is not null)
        {
            await _originSlots.TakeAsync(call, cancellationToken).ConfigureAwait(false);
        }

        try
        {
            await _slots.TakeAsync(call.Priority, cancellationToken).ConfigureAwait(false);
            return new Slot(this, call);
        }
        catch (OperationCanceledException)
        {
            _originSlots?.Release(call);
            throw;
        }
    }

    private async Task<HttpReply?> ExchangeAsync(
        HttpCall call,
        int retries,
        bool isResend,
        CancellationToken cancellationToken
    )
    {
        try
        {
            var reply = await _transport.SendAsync(call, cancellationToken).ConfigureAwait(false);
            _health.RecordAnswer(reply);
            settings.Trace?.Invoke($"{call.Method} {call.Address} -> {reply.Status}");
            return reply;
        }
        catch (XriException failure)
        {
            settings.Trace?.Invoke($"{call.Method} {call.Address} -> {failure.Code}");

            // A server may close an idle connection at any moment, so that costs no retry (RFC 9112, section 9.5).
            if (call.IsSafe && retries == 0 && !isResend && TransportFailures.IsFromUsedConnection(failure))
            {
                return await ExchangeAsync(call, retries, isResend: true, cancellationToken).ConfigureAwait(false);
            }

            // A time-out is not repeated: it has had its full time.
            if (
                MayRetry(call, retries)
                && failure.Code is XriErrorCode.ConnectionFailed or XriErrorCode.IncompleteResponse
            )
            {
                return null;
            }

            _health.RecordFailure(call.Address, failure);
            throw;
        }
    }

    private readonly struct Slot(RetryingSender sender, HttpCall call) : IDisposable
    {
        public void Dispose()
        {
            sender._slots.Release();
            sender._originSlots?.Release(call);
        }
    }
}
