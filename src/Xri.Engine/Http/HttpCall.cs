namespace Xri.Engine;

/// <summary>One request, with all that decides how it may be sent and who may share its answer.</summary>
internal sealed record HttpCall(HttpAddress Address)
{
    public string Method { get; init; } = "GET";

    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>Makes the body anew for each attempt.</summary>
    public Func<HttpContent>? Content { get; init; }

    public bool MayAuthenticate { get; init; }

    /// <summary>Whether only public addresses may be connected to.</summary>
    public bool PublicOnly { get; init; }

    /// <summary>Lower numbers get a free connection slot first.</summary>
    public long Priority { get; init; }

    /// <summary>The most bytes of body to hold in memory.</summary>
    public int BodyLimit { get; init; } = XriLimits.DescriptorBytes;

    /// <summary>A file that takes a successful reply's body in place of memory.</summary>
    public string? OutFile { get; init; }

    /// <summary>Reads a successful reply before it may be cached. It throws if the reply is not what was asked for.</summary>
    public Func<HttpReply, ReplyContent>? Interpret { get; init; }

    /// <summary>The XRI on whose behalf the request is made, for listing the cache.</summary>
    public XriReference? Subject { get; init; }

    public bool IsSafe => IsSafeMethod(Method);

    public static bool IsSafeMethod(string method) =>
        method.ToUpperInvariant() is "GET" or "HEAD" or "OPTIONS" or "TRACE";

    public HttpCall WithHeader(string name, string? value) =>
        value is null ? this : this with { Headers = [.. Headers, new(name, value)] };
}

/// <summary>What a reply's body turned out to hold, and when that expires by its own account.</summary>
internal sealed record ReplyContent(DescriptorDocument Document, DateTimeOffset? Expires);
