using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Pacing;

namespace Xri.Engine.Http.Caching;

/// <summary>
/// Answers a request from the cache, or from the same request under way, before it goes to the network.
/// </summary>
internal sealed class CachingSender(IHttpSettings settings) : IDisposable
{
    private readonly RetryingSender _sender = new(settings);
    private readonly CacheVariants _variants = new(settings);
    private readonly Dictionary<(string Uri, string Variant), SharedRequest> _shared = [];

    // Even where nothing is stored, a cache tells which pending replies a write has outdated.
    private readonly XriCache _cache = settings.Cache ?? new XriCache(capacityBytes: 0);
    private readonly bool _usesCache = settings.Cache is not null && !settings.BypassCache;
    private readonly CancellationTokenSource _lifetime = new();

    /// <summary>A fresh reply from the cache is given without waiting for anything.</summary>
    public Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var demands = new CacheDemands(call);
        if (!demands.AllowsCache)
        {
            return SendUncachedAsync(call, cancellationToken);
        }

        var variant = _variants.Of(call);
        var (cached, request, isOwn) = FindOrStart(call, variant, demands);
        if (request is null)
        {
            return Task.FromResult(Reuse(call, cached!));
        }

        if (!isOwn)
        {
            return JoinAsync(request, call, variant, cancellationToken);
        }

        // The wait comes first, so that a caller who gives up meanwhile sends nothing. The request starts on this
        // thread, since in the thread pool's queue it would take no room, and a batch would start hundreds more.
        var reply = WaitForAsync(request, cancellationToken);
        request.Start(RunAsync(request, call, variant));
        return reply;
    }

    /// <inheritdoc cref="RequestSlots.WaitForRoomAsync"/>
    public Task WaitForRoomAsync() => _sender.WaitForRoomAsync();

    public void Dispose()
    {
        // The source is not disposed: it holds no timer, and calls that are still unwinding read its token.
        _lifetime.Cancel();
        _sender.Dispose();
    }

    // Another caller's answer is ours too, unless its server said that it is good for one use only.
    private static bool IsForOneUse(HttpReply reply)
    {
        var isAnswer = reply.IsSuccess || reply.RedirectLocation is not null;
        return isAnswer && Freshness.HttpExpiryOf(reply) <= reply.Received;
    }

    private HttpReply Reuse(HttpCall call, HttpReply reply)
    {
        settings.Trace?.Invoke($"GET {call.Address} -> {reply.Status} (cached)");
        return reply.FromCache ? reply : reply with { FromCache = true };
    }

    private async Task<HttpReply> SendUncachedAsync(HttpCall call, CancellationToken cancellationToken)
    {
        using var own = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _lifetime.Token);
        var sending = call.IsSafe ? _sender.SendAsync(WithCachePolicy(call), own.Token) : WriteAsync(call, own.Token);
        return await sending.ConfigureAwait(false);
    }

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
        catch when (call.MayHaveTakenEffect)
        {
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
        if (neighbour is { } other && other.Origin == address.Origin)
        {
            _cache.Invalidate(other.Text);
        }
    }

    private (HttpReply? Cached, SharedRequest? Request, bool IsOwn) FindOrStart(
        HttpCall call,
        string variant,
        CacheDemands demands
    )
    {
        var key = (call.Address.Text, variant);
        var now = settings.Clock.UtcNow;

        // A request stores its reply before it leaves the table, so under this lock one of the two is always found.
        lock (_shared)
        {
            if (Find(call, variant) is { } entry && demands.AreMetBy(entry, now))
            {
                return (entry.Reply with { FromCache = true, Age = entry.AgeAt(now) }, null, false);
            }

            if (!demands.HasDirectives && _shared.GetValueOrDefault(key) is { CanBeJoined: true } running)
            {
                running.Waiters++;
                return (null, running, false);
            }

            var request = new SharedRequest(_cache.Announce(call.Address.Text), new CancellationTokenSource());
            _shared[key] = request;
            return (null, request, true);
        }
    }

    private async Task<HttpReply> RunAsync(SharedRequest request, HttpCall call, string variant)
    {
        using var pending = request.Pending;
        using var disposal = _lifetime.Token.Register(request.Cancellation.Cancel);
        try
        {
            var answer = await AskAsync(call, variant, request.Cancellation.Token).ConfigureAwait(false);
            return ReadAndStore(answer, call, variant, pending);
        }
        finally
        {
            lock (_shared)
            {
                var key = (call.Address.Text, variant);
                if (_shared.GetValueOrDefault(key) == request)
                {
                    _shared.Remove(key);
                }
            }
        }
    }

    /// <summary>Waits for a shared request, and cancels it on being the last to give up.</summary>
    private async Task<HttpReply> WaitForAsync(SharedRequest request, CancellationToken cancellationToken)
    {
        try
        {
            return await request.Reply.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            if (Leave(request) == 0)
            {
                await request.Cancellation.CancelAsync().ConfigureAwait(false);
            }

            throw;
        }
    }

    private int Leave(SharedRequest request)
    {
        lock (_shared)
        {
            request.Waiters--;
            return request.Waiters;
        }
    }

    private async Task<HttpReply> JoinAsync(
        SharedRequest request,
        HttpCall call,
        string variant,
        CancellationToken cancellationToken
    )
    {
        var reply = await WaitForAsync(request, cancellationToken).ConfigureAwait(false);
        if (!IsForOneUse(reply))
        {
            return Reuse(call, reply);
        }

        using var own = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _lifetime.Token);
        using var pending = _cache.Announce(call.Address.Text);
        var answer = await AskAsync(call, variant, own.Token).ConfigureAwait(false);
        return ReadAndStore(answer, call, variant, pending);
    }

    private Task<HttpReply> AskAsync(HttpCall call, string variant, CancellationToken cancellationToken) =>
        Find(call, variant)?.Reply is { } stale && CanRevalidate(stale)
            ? RevalidateAsync(call, stale, cancellationToken)
            : _sender.SendAsync(WithCachePolicy(call), cancellationToken);

    private HttpReply ReadAndStore(HttpReply answer, HttpCall call, string variant, XriCache.PendingReply pending)
    {
        if (!_usesCache)
        {
            return call.Read(answer);
        }

        // What was stored is outdated even if the new reply turns out to be unusable.
        _cache.Remove(pending, variant);
        var reply = call.Read(answer);
        var stored = Storage.ToStored(reply);
        if (Storage.IsWorthwhile(stored))
        {
            _cache.Store(pending, new XriCacheEntry(stored, variant, call.Subject));
        }

        // A resolution keeps its replies, and need not keep a second copy for the sake of the connection's headers.
        return reply.Document is null ? reply : stored;
    }

    // A 304 cannot revive a descriptor whose own Expires has passed.
    private bool CanRevalidate(HttpReply stored) =>
        !(stored.DocumentExpires <= settings.Clock.UtcNow) && Revalidation.IsPossible(stored);

    private async Task<HttpReply> RevalidateAsync(HttpCall call, HttpReply stored, CancellationToken cancellationToken)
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

        return await _sender.SendAsync(call, cancellationToken).ConfigureAwait(false);
    }

    private XriCacheEntry? Find(HttpCall call, string variant) =>
        _usesCache ? _cache.Find(call.Address.Text, variant) : null;

    /// <summary>A request under way, which belongs to all the callers that wait for it.</summary>
    private sealed class SharedRequest(XriCache.PendingReply pending, CancellationTokenSource cancellation)
    {
        private readonly TaskCompletionSource<Task<HttpReply>> _started = new();

        public XriCache.PendingReply Pending => pending;

        /// <summary>Never disposed: it holds no timer, and a caller may give up just as the request ends.</summary>
        public CancellationTokenSource Cancellation => cancellation;

        public Task<HttpReply> Reply => _started.Task.Unwrap();

        public int Waiters { get; set; } = 1;

        public bool CanBeJoined => Waiters > 0 && !pending.IsOutdated;

        public void Start(Task<HttpReply> reply) => _started.SetResult(reply);
    }
}
