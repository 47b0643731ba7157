using System.Globalization;
using System.Net.Http.Headers;

namespace Xri.Engine;

/// <summary>HTTP's expiration model for a private cache (RFC 9111), with no guessing except for permanent redirects.</summary>
internal static class Freshness
{
    private static readonly TimeSpan s_permanentRedirect = TimeSpan.FromDays(1);

    /// <summary>When the reply goes stale: by its headers or by its content, whichever is first. At once, if neither says.</summary>
    public static DateTimeOffset ExpiryOf(HttpReply reply) =>
        Earliest(HttpExpiryOf(reply), reply.Content?.Expires)
        ?? (reply.Status is 301 or 308 ? reply.Received + s_permanentRedirect : reply.Received);

    /// <summary>When the headers say that the reply goes stale, or null if they are silent.</summary>
    public static DateTimeOffset? HttpExpiryOf(HttpReply reply)
    {
        var date = ParseDate(reply["Date"]) ?? reply.Received;
        var lifetime =
            ForbidsStoring(reply) || Directives(reply, "no-cache").Any() ? TimeSpan.Zero
            : Directives(reply, "max-age").Any()
                ? Directives(reply, "max-age").Min(seconds => ParseSeconds(seconds) ?? TimeSpan.Zero)
            : reply["Expires"] is { } expires ? (ParseDate(expires) ?? date) - date
            : reply["Pragma"].EqualsIgnoreCase("no-cache") ? TimeSpan.Zero
            : (TimeSpan?)null;
        if (lifetime is null)
        {
            return null;
        }

        var statedAge =
            (ParseSeconds(reply["Age"]?.Split(',')[0]) ?? TimeSpan.Zero) + (reply.Received - reply.Requested);
        var remaining = lifetime.Value - Max(statedAge, reply.Received - date);
        return reply.Received + Min(Max(remaining, TimeSpan.Zero), TimeSpan.FromSeconds(int.MaxValue));
    }

    public static bool ForbidsStoring(HttpReply reply) =>
        Directives(reply, "no-store").Any() || reply["Vary"]?.Contains('*') == true;

    /// <summary>How long the reply asks the client to wait, or null.</summary>
    public static TimeSpan? RetryAfter(HttpReply reply) =>
        ParseSeconds(reply["Retry-After"])
        ?? ParseDate(reply["Retry-After"]) - (ParseDate(reply["Date"]) ?? reply.Received);

    public static DateTimeOffset? Earliest(DateTimeOffset? left, DateTimeOffset? right) =>
        left is null || right < left ? right : left;

    public static TimeSpan Max(TimeSpan left, TimeSpan right) => left > right ? left : right;

    // This parser is the platform's only public one that knows all three of HTTP's date formats.
    public static DateTimeOffset? ParseDate(string? text) =>
        RetryConditionHeaderValue.TryParse(text, out var value) ? value.Date : null;

    private static TimeSpan Min(TimeSpan left, TimeSpan right) => left < right ? left : right;

    private static TimeSpan? ParseSeconds(string? text) =>
        text?.Trim().Trim('"') is { Length: > 0 } digits && digits.All(c => char.IsAsciiDigit(c))
            ? TimeSpan.FromSeconds(
                int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
                    ? seconds
                    : int.MaxValue
            )
            : null;

    // One malformed directive must not hide a no-store beside it, as it would with CacheControlHeaderValue.
    private static IEnumerable<string> Directives(HttpReply reply, string name) =>
        (reply["Cache-Control"] ?? "")
            .Split(',')
            .Select(directive => directive.Split(['='], 2))
            .Where(pair => pair[0].Trim().EqualsIgnoreCase(name))
            .Select(pair => pair[^1]);
}
