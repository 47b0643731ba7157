namespace Xri.Engine;

/// <summary>
/// Answers a request from the cache, or from the same request in flight, before it goes to the network.
/// </summary>
internal sealed class CachingSender(IHttpSettings settings) : IDisposable
{
    private readonly RetryingSender _sender = new(settings);
    private readonly CacheVariants _variants = new(settings);
    private readonly Dictionary<(string Uri, string Variant), Flight> _flights = [];

    // Even where nothing is stored, a cache tells which flights a write has overtaken.
    private readonly XriCache _cache = settings.Cache ?? new XriCache(capacityBytes: 0);
    private readonly bool _usesCache = settings.Cache is not null && !settings.BypassCache;

    // A shared request belongs to no one caller, so only disposal cancels it.
    private readonly CancellationTokenSource _lifetime = new();

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var demands = new CacheDemands(call);
        if (!demands.AllowsCache)
        {
            using var own = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _lifetime.Token);
            var sending = call.IsSafe
                ? _sender.SendAsync(WithCachePolicy(call), own.Token)
                : WriteAsync(call, own.Token);
            return await sending.ConfigureAwait(false);
        }

        var variant = _variants.Of(call);
        var (flight, isOwn) = Join(call, variant, demands);
        var reply = await flight.WaitAsync(cancellationToken).ConfigureAwait(false);
        if (isOwn)
        {
            return reply;
        }

        if (IsForOneUse(reply))
        {
            using var claim = _cache.Announce(call.Address.Text);
            return await FetchAsync(call, variant, claim, cancellationToken).ConfigureAwait(false);
        }

        settings.Trace?.Invoke($"GET {call.Address} -> {reply.Status} (cached)");
        return reply.FromCache ? reply : reply with { FromCache = true };
    }

    /// <inheritdoc cref="RequestSlots.WaitForRoomAsync"/>
    public Task WaitForRoomAsync() => _sender.WaitForRoomAsync();

    public void Dispose()
    {
        // The source is not disposed: it holds no timer, and walks that are still unwinding read its token.
        _lifetime.Cancel();
        _sender.Dispose();
    }

    // Another caller's answer is ours too, unless its server said that it is good for one use only.
    private static bool IsForOneUse(HttpReply reply)
    {
        var isAnswer = reply.IsSuccess || reply.RedirectLocation is not null;
        return !reply.FromCache && isAnswer && Freshness.HttpExpiryOf(reply) <= reply.Received;
    }

    /// <summary>Reads a reply at the back of the pool's queue, so that the next request is sent first.</summary>
    private static Task<HttpReply> ReadAsync(HttpCall call, HttpReply reply) =>
        Task.Factory.StartNew(
            () => call.Read(reply),
            CancellationToken.None,
            TaskCreationOptions.PreferFairness,
            TaskScheduler.Default
        );

    // Whoever does without our cache does not want a proxy's either.
    private HttpCall WithCachePolicy(HttpCall call) =>
        _usesCache || call["Cache-Control"] is not null ? call : call.WithHeader("Cache-Control", "no-cache");

    /// <summary>Sends a write, and removes what it outdates (RFC 9111, section 4.4).</summary>
    private async Task<HttpReply> WriteAsync(HttpCall call, CancellationToken cancellationToken)
    {
        HttpReply reply;
        try
        {
            reply = await _sender.SendAsync(call, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception e) when (e is not XriException failure || !TransportFailures.WasNotSent(failure))
        {
            // The server may have carried it out.
            _cache.Invalidate(call.Address.Text);
            throw;
        }

        if (reply.Status < 400)
        {
            _cache.Invalidate(call.Address.Text);
            InvalidateNeighbour(call.Address, reply["Location"]);
            InvalidateNeighbour(call.Address, reply["Content-Location"]);
        }

        return reply;
    }

    // One origin has no say in what is cached for another.
    private void InvalidateNeighbour(HttpAddress address, string? reference)
    {
        var neighbour = reference is null ? null : HttpAddress.ParseOrNull(address.Resolve(reference));
        if (neighbour?.Origin == address.Origin)
        {
            _cache.Invalidate(neighbour.Text);
        }
    }

    private (Task<HttpReply> Reply, bool IsOwn) Join(HttpCall call, string variant, CacheDemands demands)
    {
        var key = (call.Address.Text, variant);

        // A flight stores its reply before it lands, so under this lock one of the two is always found.
        lock (_flights)
        {
            var now = settings.Clock.UtcNow;
            if (Find(call, variant) is { } entry && demands.AreMetBy(entry, now))
            {
                return (Task.FromResult(entry.Reply with { FromCache = true, Age = entry.AgeAt(now) }), false);
            }

            if (!demands.IsParticular && _flights.TryGetValue(key, out var flight) && !flight.Claim.IsOutdated)
            {
                return (flight.Reply, false);
            }

            var claim = _cache.Announce(call.Address.Text);
            var reply = Task.Run(() => FlyAsync(call, variant, claim), CancellationToken.None);
            _flights[key] = new Flight(claim, reply);
            return (reply, true);
        }
    }

    private async Task<HttpReply> FlyAsync(HttpCall call, string variant, XriCache.PendingReply claim)
    {
        try
        {
            return await FetchAsync(call, variant, claim, _lifetime.Token).ConfigureAwait(false);
        }
        finally
        {
            lock (_flights)
            {
                var key = (call.Address.Text, variant);
                if (_flights.GetValueOrDefault(key)?.Claim == claim)
                {
                    _flights.Remove(key);
                }
            }

            claim.Dispose();
        }
    }

    private async Task<HttpReply> FetchAsync(
        HttpCall call,
        string variant,
        XriCache.PendingReply claim,
        CancellationToken cancellationToken
    )
    {
        var answer = await AskAsync(call, Find(call, variant)?.Reply, cancellationToken).ConfigureAwait(false);
        if (!_usesCache)
        {
            return await ReadAsync(call, answer).ConfigureAwait(false);
        }

        // What was stored is outdated even if the new reply turns out to be unusable.
        _cache.Remove(claim, variant);
        var reply = await ReadAsync(call, answer).ConfigureAwait(false);
        var stored = Storage.ToStored(reply);
        if (Storage.IsWorthwhile(stored))
        {
            _cache.Store(claim, new XriCacheEntry(stored, variant, call.Subject));
        }

        return reply;
    }

    private async Task<HttpReply> AskAsync(HttpCall call, HttpReply? stored, CancellationToken cancellationToken)
    {
        // A 304 cannot revive a descriptor whose own Expires has passed.
        var hasLapsed = stored?.Content?.Expires <= settings.Clock.UtcNow;
        if (stored is not null && !hasLapsed && Revalidation.IsPossible(stored))
        {
            var conditional = Revalidation.AskAbout(call, stored);
            var reply = await _sender.SendAsync(conditional, cancellationToken).ConfigureAwait(false);
            if (reply.Status != 304)
            {
                return reply;
            }

            if (Revalidation.Confirms(reply, stored))
            {
                return Revalidation.Refresh(stored, reply);
            }
        }

        return await _sender.SendAsync(WithCachePolicy(call), cancellationToken).ConfigureAwait(false);
    }

    private XriCacheEntry? Find(HttpCall call, string variant) =>
        _usesCache ? _cache.Find(call.Address.Text, variant) : null;

    private sealed record Flight(XriCache.PendingReply Claim, Task<HttpReply> Reply);
}
