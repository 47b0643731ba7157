namespace Xri.Engine;

/// <summary>Asks a server whether a stored reply still holds, and applies its 304 (RFC 9111, section 4.3).</summary>
internal static class Revalidation
{
    /// <summary>Only a success or a redirect is revalidated, since a server ignores conditions when it fails.</summary>
    public static bool IsPossible(HttpReply stored)
    {
        var hasValidator = (ValidatorOf(stored, "ETag") ?? ValidatorOf(stored, "Last-Modified")) is not null;
        return hasValidator && (stored.Status is 200 or 203 or 204 || stored.RedirectLocation is not null);
    }

    public static HttpCall AskAbout(HttpCall call, HttpReply stored) =>
        call.WithHeader("If-None-Match", ValidatorOf(stored, "ETag"))
            .WithHeader("If-Modified-Since", ValidatorOf(stored, "Last-Modified"));

    /// <summary>Whether a 304 is about the stored reply, and not about another version (section 4.3.4).</summary>
    public static bool Confirms(HttpReply confirmation, HttpReply stored)
    {
        if (confirmation["ETag"] is { } tag && stored["ETag"] is { } storedTag)
        {
            return Opaque(tag) == Opaque(storedTag);
        }

        var modified = confirmation["Last-Modified"];
        return modified is null || stored["Last-Modified"] is null || modified == stored["Last-Modified"];
    }

    /// <summary>The stored reply with the headers and the times of its confirmation (section 3.2).</summary>
    public static HttpReply Refresh(HttpReply stored, HttpReply confirmation)
    {
        var headers = stored.CopyHeaders();
        headers.Remove("Age");
        headers.Remove("Date");
        foreach (var header in confirmation.Headers.Where(header => !DescribesStoredBytes(header.Key)))
        {
            headers[header.Key] = header.Value;
        }

        return confirmation with
        {
            Status = stored.Status,
            Reason = stored.Reason,
            Headers = headers,
            Body = stored.Body,
            WasRevalidated = true,
        };
    }

    // A server can send a value that the platform refuses to send back.
    private static string? ValidatorOf(HttpReply reply, string header) =>
        reply[header] is { Length: > 0 } value && HttpSyntax.IsFieldValue(value) ? value : null;

    // Servers weaken a tag when they compress, and a 304 is not compressed.
    private static string Opaque(string tag) => tag.StartsWith("W/", StringComparison.Ordinal) ? tag[2..] : tag;

    private static bool DescribesStoredBytes(string header) =>
        header.ToLowerInvariant() is "content-length" or "content-encoding" or "content-range";
}
