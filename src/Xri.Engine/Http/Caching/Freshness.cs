namespace Xri.Engine;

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
        return Earliest(HttpExpiryOf(reply), reply.Content?.Expires) ?? reply.Received + guess;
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
