namespace Xri.Engine;

/// <summary>What a request asks of the cache (RFC 9111, section 5.2.1). None can ask for a stale reply.</summary>
internal readonly struct CacheDemands
{
    private readonly CacheDirectives? _directives;

    public CacheDemands(HttpCall call)
    {
        // Pragma counts only where there is no Cache-Control.
        var header = call["Cache-Control"] ?? call["Pragma"];
        _directives = header is null ? null : new CacheDirectives(header);

        // A caller who sends a condition or a range wants the server's own answer to it.
        var isPlain = call["Range"] is null && !call.Headers.Any(line => HttpSyntax.IsCondition(line.Key));
        var isRead = call is { Method: "GET", Content: null, OutFile: null };
        AllowsCache = isRead && isPlain && _directives?.Has("no-store") != true;
    }

    /// <summary>Whether the reply may come from the cache, and go into it.</summary>
    public bool AllowsCache { get; }

    /// <summary>Whether the request has directives, which an earlier request in flight may not satisfy.</summary>
    public bool IsParticular => _directives is not null;

    /// <summary>Whether a header only instructs caches, and so does not select another reply.</summary>
    public static bool IsDirective(string header) =>
        header.EqualsIgnoreCase("Cache-Control") || header.EqualsIgnoreCase("Pragma");

    /// <summary>Whether an entry may be used without asking its server.</summary>
    public bool AreMetBy(XriCacheEntry entry, DateTimeOffset now)
    {
        var margin = _directives?.TimeOf("min-fresh") ?? TimeSpan.Zero;
        var isTooOld = entry.AgeAt(now) >= _directives?.TimeOf("max-age");
        return now + margin < entry.Expires && !isTooOld && _directives?.Has("no-cache") != true;
    }
}
