namespace Xri.Engine;

/// <summary>
/// The directives of a Cache-Control header. One that is malformed does not hide a no-store beside it, as it would
/// with the platform's parser.
/// </summary>
internal sealed class CacheDirectives
{
    private readonly Dictionary<string, TimeSpan> _times = new(StringComparer.OrdinalIgnoreCase);

    public CacheDirectives(string? header)
    {
        var start = 0;
        while (start < header?.Length)
        {
            var end = EndOf(header, start);
            var parts = header[start..end].Split(['='], 2);
            var name = parts[0].Trim();
            var time = HttpSyntax.ParseSeconds(parts.ElementAtOrDefault(1)) ?? TimeSpan.Zero;
            if (!_times.TryGetValue(name, out var earlier) || time < earlier)
            {
                _times[name] = time;
            }

            start = end + 1;
        }
    }

    public bool Has(string name) => _times.ContainsKey(name);

    /// <summary>
    /// A directive's time: null if it is absent, zero if it is malformed, and the least if it is repeated.
    /// </summary>
    public TimeSpan? TimeOf(string name) => _times.TryGetValue(name, out var time) ? time : null;

    /// <summary>Where the next comma is that no quoted string hides, or the end.</summary>
    private static int EndOf(string header, int start)
    {
        var isQuoted = false;
        for (var i = start; i < header.Length; i++)
        {
            switch (header[i])
            {
                case ',' when !isQuoted:
                    return i;
                case '\\' when isQuoted:
                    i++;
                    break;
                case '"':
                    isQuoted = !isQuoted;
                    break;
            }
        }

        // A quote that is never closed hides nothing.
        var comma = isQuoted ? header.IndexOf(',', start) : -1;
        return comma < 0 ? header.Length : comma;
    }
}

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
        var isRead = call is { Method: "GET", Body: null, OutFile: null };
        AllowsCache = isRead && isPlain && _directives?.Has("no-store") != true;
    }

    /// <summary>Whether the reply may come from the cache, and go into it.</summary>
    public bool AllowsCache { get; }

    /// <summary>Whether the request has directives, which an earlier request under way may not satisfy.</summary>
    public bool HasDirectives => _directives is not null;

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
