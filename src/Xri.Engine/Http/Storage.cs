namespace Xri.Engine;

/// <summary>Which replies a private cache keeps, and what it keeps of them (RFC 9111, section 3).</summary>
internal static class Storage
{
    private static readonly string[] s_aboutTheConnection =
    [
        "Connection",
        "Keep-Alive",
        "Proxy-Authenticate",
        "Proxy-Authentication-Info",
        "Proxy-Authorization",
        "Proxy-Connection",
        "TE",
        "Transfer-Encoding",
        "Upgrade",
    ];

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

        return Freshness.ExpiryOf(reply) > reply.Received || Revalidation.IsPossible(reply);
    }

    /// <summary>The reply without the headers that were only about its connection (section 3.1).</summary>
    public static HttpReply ToStored(HttpReply reply)
    {
        var named = reply["Connection"]?.Split(',').Select(name => name.Trim()) ?? [];
        var dropped = s_aboutTheConnection.Concat(named).Where(reply.Headers.ContainsKey);
        if (!dropped.Any())
        {
            return reply;
        }

        var headers = reply.CopyHeaders();
        foreach (var name in dropped)
        {
            headers.Remove(name);
        }

        return reply with
        {
            Headers = headers,
        };
    }

    // A part or a confirmation is not an answer by itself, a 407 is the proxy's, and RFC 6585 forbids the others.
    private static bool IsNeverStored(int status) => status is 206 or 304 or 407 or 428 or 429 or 431 or 511;
}
