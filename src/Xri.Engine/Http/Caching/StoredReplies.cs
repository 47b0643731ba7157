using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Caching;

/// <summary>Which replies a private cache keeps, and what it keeps of them (RFC 9111, section 3).</summary>
internal static class Storage
{
    private static readonly HashSet<string> s_aboutTheConnection = new(StringComparer.OrdinalIgnoreCase)
    {
        "Connection",
        "Keep-Alive",
        "Proxy-Authenticate",
        "Proxy-Authentication-Info",
        "Proxy-Authorization",
        "Proxy-Connection",
        "TE",
        "Transfer-Encoding",
        "Upgrade",
    };

    /// <summary>Whether the reply may be stored, and could be of use again.</summary>
    public static bool IsWorthwhile(HttpReply reply)
    {
        if (IsNeverStored(reply.Status) || Freshness.ForbidsStoring(reply))
        {
            return false;
        }

        if (reply.Directives.Has("must-understand") && !Enum.IsDefined(typeof(System.Net.HttpStatusCode), reply.Status))
        {
            return false;
        }

        return Revalidation.IsPossible(reply) || Freshness.ExpiryOf(reply) > reply.Received;
    }

    /// <summary>The reply without the headers that were only about its connection (section 3.1).</summary>
    public static HttpReply ToStored(HttpReply reply)
    {
        var headers = reply.Headers.Without(name => s_aboutTheConnection.Contains(name));
        if (reply["Connection"] is { } list && !s_aboutTheConnection.Contains(list))
        {
            headers = headers.Without([.. list.Split(',').Select(name => name.Trim())]);
        }

        return headers == reply.Headers ? reply : reply with { Headers = headers };
    }

    // A part or a confirmation is not an answer by itself, a 407 is the proxy's, and RFC 6585 forbids the others.
    private static bool IsNeverStored(int status) => status is 206 or 304 or 407 or 428 or 429 or 431 or 511;
}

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
        // These describe the stored bytes, which stay.
        var news = confirmation.Headers.Without("Content-Length", "Content-Encoding", "Content-Range");
        return confirmation with
        {
            Status = stored.Status,
            Reason = stored.Reason,
            Headers = stored.Headers.Without("Age", "Date").With(news),
            Body = stored.Body,
            WasRevalidated = true,
        };
    }

    // A server can send a value that the platform refuses to send back.
    private static string? ValidatorOf(HttpReply reply, string header) =>
        reply[header] is { Length: > 0 } value && HttpSyntax.IsFieldValue(value) ? value : null;

    // Servers weaken a tag when they compress, and a 304 is not compressed.
    private static string Opaque(string tag) => tag.StartsWith("W/", StringComparison.Ordinal) ? tag[2..] : tag;
}
