namespace Xri.Engine;

/// <summary>Answers a request from the cache, or from the same request in flight, before it goes to the network.</summary>
internal sealed class CachingSender(HttpSettings settings) : IDisposable
{
    private readonly RetryingSender _sender = new(settings);
    private readonly CacheVariants _variants = new(settings);
    private readonly Dictionary<(string Uri, string Variant), Task<HttpReply>> _flights = [];

    // A shared request belongs to no one caller, so only disposal cancels it.
    private readonly CancellationTokenSource _lifetime = new();

    private XriCache? Cache => settings.BypassCache ? null : settings.Cache;

    public async Task<HttpReply> SendAsync(HttpCall call, CancellationToken cancellationToken)
    {
        if (!IsCacheable(call))
        {
            var own = await _sender.SendAsync(call, cancellationToken).ConfigureAwait(false);
            if (!call.IsSafe)
            {
                settings.Cache?.Remove(call.Address.Text, variant: null);
            }

            return own;
        }

        var variant = _variants.Of(call);
        var (flight, isOwn) = Join(call, variant);
        var reply = await flight.WaitAsync(cancellationToken).ConfigureAwait(false);
        if (isOwn)
        {
            return reply;
        }

        // Another caller's answer is ours too, unless its server said that it is good for one use only.
        if (
            !reply.FromCache
            && (reply.IsSuccess || reply.RedirectLocation is not null)
            && Freshness.HttpExpiryOf(reply) <= reply.Received
        )
        {
            return await FetchAsync(call, variant, cancellationToken).ConfigureAwait(false);
        }

        settings.Trace?.Invoke($"GET {call.Address} -> {reply.Status} (cached)");
        return reply with { FromCache = true };
    }

    public void Dispose()
    {
        // The source is not disposed: it holds no timer, and walks that are still unwinding read its token.
        _lifetime.Cancel();
        _sender.Dispose();
    }

    // A caller who sends conditions or cache directives wants the server's own answer to them.
    private static bool IsCacheable(HttpCall call) =>
        call is { Method: "GET", Content: null, OutFile: null }
        && !call.Headers.Any(header =>
            header.Key.HasPrefix("if-") || header.Key.ToLowerInvariant() is "range" or "cache-control" or "pragma"
        );

    private (Task<HttpReply> Flight, bool IsOwn) Join(HttpCall call, string variant)
    {
        var key = (call.Address.Text, variant);

        // A flight stores its reply before it lands, so under this lock one of the two is always found.
        lock (_flights)
        {
            if (_flights.TryGetValue(key, out var flight))
            {
                return (flight, false);
            }

            if (Cache?.Find(call.Address.Text, variant) is { } entry && settings.Clock.UtcNow < entry.Expires)
            {
                return (Task.FromResult(entry.Reply with { FromCache = true }), false);
            }

            return (_flights[key] = Task.Run(FlyAsync, _lifetime.Token), true);
        }

        async Task<HttpReply> FlyAsync()
        {
            try
            {
                return await FetchAsync(call, variant, _lifetime.Token).ConfigureAwait(false);
            }
            finally
            {
                lock (_flights)
                {
                    _flights.Remove(key);
                }
            }
        }
    }

    private async Task<HttpReply> FetchAsync(HttpCall call, string variant, CancellationToken cancellationToken)
    {
        // A 304 cannot revive a descriptor whose own Expires has passed.
        var stale =
            Cache?.Find(call.Address.Text, variant)?.Reply is { } stored
            && !(stored.Content?.Expires <= settings.Clock.UtcNow)
                ? stored
                : null;
        var request = Cache is null
            ? call.WithHeader("Cache-Control", "no-cache")
            : call.WithHeader("If-None-Match", stale?["ETag"]).WithHeader("If-Modified-Since", stale?["Last-Modified"]);
        var reply = await _sender.SendAsync(request, cancellationToken).ConfigureAwait(false);
        Cache?.Remove(call.Address.Text, variant);

        reply = reply.Status == 304 && stale is not null ? Refresh(stale, reply) : reply;
        reply = reply.IsSuccess ? reply with { Content = call.Interpret?.Invoke(reply) } : reply;
        if (IsWorthStoring(reply))
        {
            Cache?.Store(new XriCacheEntry(reply, variant, call.Subject));
        }

        return reply;
    }

    private static HttpReply Refresh(HttpReply stale, HttpReply confirmation)
    {
        var kept = stale.Headers.Where(header =>
            !header.Key.EqualsIgnoreCase("Age") && !header.Key.EqualsIgnoreCase("Date")
        );
        var headers = kept.ToDictionary(header => header.Key, header => header.Value, StringComparer.OrdinalIgnoreCase);
        foreach (var header in confirmation.Headers.Where(header => !header.Key.HasPrefix("content-")))
        {
            headers[header.Key] = header.Value;
        }

        return confirmation with
        {
            Status = stale.Status,
            Reason = stale.Reason,
            Headers = headers,
            Body = stale.Body,
            WasRevalidated = true,
        };
    }

    private static bool IsWorthStoring(HttpReply reply) =>
        (reply.Status is 200 or 203 or 204 || reply.RedirectLocation is not null)
        && !Freshness.ForbidsStoring(reply)
        && (Freshness.ExpiryOf(reply) > reply.Received || (reply["ETag"] ?? reply["Last-Modified"]) is not null);
}
