using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Transport;

namespace Xri.Engine.Http.Pacing;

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
        await TakeSlotAsync(call, cancellationToken).ConfigureAwait(false);
        using (new Slot(this, call))
        {
            pause = _health.Admit(call.Address);
            if (pause <= TimeSpan.Zero)
            {
                return await ExchangeAsync(call, retries, cancellationToken).ConfigureAwait(false);
            }
        }

        // The slot serves other origins meanwhile. An attempt waits only once, so that a batch always ends.
        await settings.Clock.Delay(pause, cancellationToken).ConfigureAwait(false);
        await TakeSlotAsync(call, cancellationToken).ConfigureAwait(false);
        using (new Slot(this, call))
        {
            _health.Admit(call.Address);
            return await ExchangeAsync(call, retries, cancellationToken).ConfigureAwait(false);
        }
    }

    private Task TakeSlotAsync(HttpCall call, CancellationToken cancellationToken) =>
        _originSlots is null
            ? _slots.TakeAsync(call.Priority, cancellationToken)
            : TakeBothSlotsAsync(_originSlots, call, cancellationToken);

    // The origin's slot comes first, so that those who wait for a busy origin hold up no other.
    private async Task TakeBothSlotsAsync(OriginSlots originSlots, HttpCall call, CancellationToken cancellationToken)
    {
        await originSlots.TakeAsync(call, cancellationToken).ConfigureAwait(false);
        try
        {
            await _slots.TakeAsync(call.Priority, cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            originSlots.Release(call);
            throw;
        }
    }

    private async Task<HttpReply?> ExchangeAsync(HttpCall call, int retries, CancellationToken cancellationToken)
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
            if (
                call.IsSafe
                && retries == 0
                && !call.NeedsNewConnection
                && TransportFailures.IsFromUsedConnection(failure)
            )
            {
                var again = call with { NeedsNewConnection = true };
                return await ExchangeAsync(again, retries, cancellationToken).ConfigureAwait(false);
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

/// <summary>Remembers which endpoints are dead or have asked for a pause, so that a batch leaves them alone.</summary>
internal sealed class EndpointHealth(IHttpSettings settings)
{
    private const int MostRemembered = 10_000;

    private static readonly TimeSpan s_longestBan = TimeSpan.FromDays(1);

    private readonly Dictionary<string, Ban> _dead = [];
    private readonly Dictionary<string, OriginState> _origins = [];
    private readonly TimeSpan _quarantine = Freshness.Max(
        TimeSpan.FromSeconds(30),
        TimeSpan.FromTicks(settings.Timeout.Ticks * 4)
    );

    /// <summary>
    /// The longest Retry-After that is waited for. A longer one fails the origin's requests meanwhile.
    /// </summary>
    public static TimeSpan LongestWait { get; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// How long a request should wait, which is not positive if it may go now. It throws if none may go.
    /// </summary>
    public TimeSpan Admit(HttpAddress address)
    {
        lock (_dead)
        {
            var now = settings.Clock.UtcNow;
            var origin = _origins.GetValueOrDefault(address.Origin);
            origin?.Ban?.Enforce(address, now, "this server has asked for a pause");
            _dead.GetValueOrDefault(address.Origin)?.Enforce(address, now, "this endpoint has just failed");
            _dead.GetValueOrDefault(address.Text)?.Enforce(address, now, "this endpoint has just failed");
            return origin?.PausedUntil - now ?? TimeSpan.Zero;
        }
    }

    public void RecordAnswer(HttpReply reply)
    {
        if (reply.Status == 407)
        {
            RecordFailure(reply.Address, reply.ToFailure());
            return;
        }

        lock (_dead)
        {
            var origin = StateOf(reply.Address);
            origin.HasAnswered = true;
            origin.Timeouts = 0;
            _dead.Remove(reply.Address.Origin);
            if (reply.Status is not (429 or 503) || Freshness.RetryAfter(reply) is not { } wait)
            {
                return;
            }

            var until = reply.Received + (wait < s_longestBan ? wait : s_longestBan);
            if (wait > LongestWait)
            {
                origin.Ban = new Ban(reply.ToFailure(), until);
            }
            else if (origin.PausedUntil is null || origin.PausedUntil < until)
            {
                origin.PausedUntil = until;
            }
        }
    }

    /// <summary>Records a failure that is not retried any more.</summary>
    public void RecordFailure(HttpAddress address, XriException failure)
    {
        lock (_dead)
        {
            var origin = StateOf(address);
            var ban = new Ban(failure, settings.Clock.UtcNow + _quarantine);

            // AccessDenied is a proxy's here. To offer it a wrong password for every XRI could lock the account.
            if (failure.Code is XriErrorCode.ConnectionFailed or XriErrorCode.TlsFailure or XriErrorCode.AccessDenied)
            {
                _dead[address.Origin] = ban;
            }
            else if (failure.Code == XriErrorCode.Timeout)
            {
                // One name that hangs says nothing about its neighbours. A long run of them, with no answer, does.
                origin.Timeouts++;
                var tolerated = Math.Max(4, settings.ThrottleLimit) * (origin.HasAnswered ? 2 : 1);
                _dead[origin.Timeouts >= tolerated ? address.Origin : address.Text] = ban;
            }
        }
    }

    private OriginState StateOf(HttpAddress address)
    {
        if (_dead.Count + _origins.Count > MostRemembered)
        {
            _dead.Clear();
            _origins.Clear();
        }

        if (!_origins.TryGetValue(address.Origin, out var state))
        {
            state = new OriginState();
            _origins.Add(address.Origin, state);
        }

        return state;
    }

    private sealed class OriginState
    {
        public bool HasAnswered { get; set; }

        public int Timeouts { get; set; }

        public DateTimeOffset? PausedUntil { get; set; }

        /// <summary>A long pause. An answer to a request that was already under way does not lift it.</summary>
        public Ban? Ban { get; set; }
    }

    private sealed record Ban(XriException Cause, DateTimeOffset Until)
    {
        public void Enforce(HttpAddress address, DateTimeOffset now, string reason)
        {
            if (now < Until)
            {
                var text = $"was not sent, because {reason}. {Cause.Message}";
                throw address.Failure(Cause.Code, text, Cause, Cause.StatusCode, Cause.Remedy);
            }
        }
    }
}
