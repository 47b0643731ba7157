using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Caching;

/// <summary>
/// How long a private cache may use a reply (RFC 9111, section 4.2). Only permanent redirects get a guess.
/// </summary>
internal static class Freshness
{
    private static readonly TimeSpan s_permanentRedirect = TimeSpan.FromDays(1);
    private static readonly TimeSpan s_longest = TimeSpan.FromSeconds(int.MaxValue);

    /// <summary>
    /// When the reply goes stale: by its headers or its content, whichever is first, or else at once.
    /// </summary>
    public static DateTimeOffset ExpiryOf(HttpReply reply)
    {
        var guess = reply.Status is 301 or 308 ? s_permanentRedirect : TimeSpan.Zero;
        return Earliest(HttpExpiryOf(reply), reply.DocumentExpires) ?? reply.Received + guess;
    }

    /// <summary>When the headers say that the reply goes stale, or null if they are silent.</summary>
    public static DateTimeOffset? HttpExpiryOf(HttpReply reply)
    {
        var date = DateOf(reply);
        if (LifetimeOf(reply, date) is not { } lifetime)
        {
            return null;
        }

        return reply.Received + Clamp(lifetime - InitialAgeOf(reply, date));
    }

    /// <summary>The lifetime that the headers state, whatever the reply's age, or null (section 4.2.1).</summary>
    public static TimeSpan? LifetimeOf(HttpReply reply) => LifetimeOf(reply, DateOf(reply));

    /// <summary>How old the reply was when it came (section 4.2.3).</summary>
    public static TimeSpan InitialAgeOf(HttpReply reply) => InitialAgeOf(reply, DateOf(reply));

    public static bool ForbidsStoring(HttpReply reply) =>
        reply.Directives.Has("no-store") || reply["Vary"]?.Contains('*') == true;

    /// <summary>How long the reply asks the client to wait, or null.</summary>
    public static TimeSpan? RetryAfter(HttpReply reply)
    {
        if (reply["Retry-After"] is not { } text)
        {
            return null;
        }

        var wait = HttpSyntax.ParseSeconds(text) ?? HttpDates.Parse(text, reply.Received) - DateOf(reply);
        return wait is null ? null : Clamp(wait.Value);
    }

    public static DateTimeOffset? Earliest(DateTimeOffset? left, DateTimeOffset? right) =>
        left is null || right < left ? right : left;

    public static TimeSpan Max(TimeSpan left, TimeSpan right) => left > right ? left : right;

    // The difference of two dates that a server chose could take any time past the ends of the calendar.
    private static TimeSpan Clamp(TimeSpan time) => time < s_longest ? Max(time, TimeSpan.Zero) : s_longest;

    private static DateTimeOffset DateOf(HttpReply reply) =>
        HttpDates.Parse(reply["Date"], reply.Received) ?? reply.Received;

    private static TimeSpan InitialAgeOf(HttpReply reply, DateTimeOffset date)
    {
        var stated = HttpSyntax.ParseSeconds(reply["Age"]?.Split(',')[0]) ?? TimeSpan.Zero;
        var delay = reply.Received - reply.Requested;
        return Max(stated + delay, reply.Received - date);
    }

    private static TimeSpan? LifetimeOf(HttpReply reply, DateTimeOffset date)
    {
        if (ForbidsStoring(reply) || reply.Directives.Has("no-cache"))
        {
            return TimeSpan.Zero;
        }

        if (reply.Directives.TimeOf("max-age") is { } maxAge)
        {
            return maxAge;
        }

        if (reply["Expires"] is { } expires)
        {
            // What is not a date has expired (section 5.3).
            return (HttpDates.Parse(expires, reply.Received) ?? date) - date;
        }

        return reply["Pragma"].EqualsIgnoreCase("no-cache") ? TimeSpan.Zero : null;
    }
}

/// <summary>
/// The directives of a Cache-Control header. One that is malformed does not hide a no-store beside it, as it would
/// with the platform's parser.
/// </summary>
/// <remarks>It reads the header in place, since a cached reply would otherwise keep a table of them.</remarks>
internal readonly struct CacheDirectives(string? header)
{
    /// <summary>Whether a directive, named in lower case, is there.</summary>
    public bool Has(string name) => TimeOf(name) is not null;

    /// <summary>
    /// A directive's time: null if it is absent, zero if it is malformed, and the least if it is repeated.
    /// </summary>
    public TimeSpan? TimeOf(string name)
    {
        TimeSpan? least = null;
        var start = 0;
        while (start < header?.Length)
        {
            var end = EndOf(header, start);
            if (TimeIn(header, start, end, name) is { } time && (least is null || time < least))
            {
                least = time;
            }

            start = end + 1;
        }

        return least;
    }

    /// <summary>The time of the directive between two commas, or null if it has another name.</summary>
    private static TimeSpan? TimeIn(string header, int start, int end, string name)
    {
        var nameStart = SkipSpaces(header, start);
        if (!header.HasPrefix(name, nameStart))
        {
            return null;
        }

        var next = SkipSpaces(header, nameStart + name.Length);
        if (next == end)
        {
            return TimeSpan.Zero;
        }

        return header[next] == '=' ? HttpSyntax.ParseSeconds(header[(next + 1)..end]) ?? TimeSpan.Zero : null;
    }

    private static int SkipSpaces(string header, int index)
    {
        while (index < header.Length && char.IsWhiteSpace(header[index]))
        {
            index++;
        }

        return index;
    }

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
    private readonly CacheDirectives _directives;

    public CacheDemands(HttpCall call)
    {
        // Pragma counts only where there is no Cache-Control.
        var header = call["Cache-Control"] ?? call["Pragma"];
        _directives = new CacheDirectives(header);
        HasDirectives = header is not null;

        // A caller who sends a condition or a range wants the server's own answer to it.
        var isPlain = call["Range"] is null && !call.Headers.HasAny(HttpSyntax.IsCondition);
        var isRead = call is { Method: "GET", Body: null, OutFile: null };
        AllowsCache = isRead && isPlain && !_directives.Has("no-store");
    }

    /// <summary>Whether the reply may come from the cache, and go into it.</summary>
    public bool AllowsCache { get; }

    /// <summary>Whether the request has directives, which an earlier request under way may not satisfy.</summary>
    public bool HasDirectives { get; }

    /// <summary>Whether a header only instructs caches, and so does not select another reply.</summary>
    public static bool IsDirective(string header) =>
        header.EqualsIgnoreCase("Cache-Control") || header.EqualsIgnoreCase("Pragma");

    /// <summary>Whether an entry may be used without asking its server.</summary>
    public bool AreMetBy(XriCacheEntry entry, DateTimeOffset now)
    {
        var margin = _directives.TimeOf("min-fresh") ?? TimeSpan.Zero;
        var isTooOld = entry.AgeAt(now) >= _directives.TimeOf("max-age");
        return now + margin < entry.Expires && !isTooOld && !_directives.Has("no-cache");
    }
}
