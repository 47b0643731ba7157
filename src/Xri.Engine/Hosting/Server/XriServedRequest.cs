using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Engine;

/// <summary>A request that an <see cref="XriAuthorityServer"/> has answered.</summary>
public sealed class XriServedRequest
{
    private const int LongestText = 2048;

    internal XriServedRequest(RequestHead request, string client, Answer answer, TimeSpan duration)
    {
        Time = DateTimeOffset.UtcNow;
        Client = client;
        Method = Shorten(request.Method);
        Path = Shorten(request.Target);
        StatusCode = answer.Status;
        Error = answer.Error is null ? null : Shorten(answer.Error);
        Duration = duration;
        Size = answer.BodyLength(request);
        UserAgent = request.UserAgent is null ? null : Shorten(DisplayText.Escape(request.UserAgent));
        XriStatus = (int?)answer.XrdStatus;
    }

    public DateTimeOffset Time { get; }

    /// <summary>The IP address that the request came from. Behind a reverse proxy, it is the proxy's.</summary>
    public string Client { get; }

    /// <summary>The method, or <c>-</c> if the request could not be read.</summary>
    public string Method { get; }

    /// <summary>The request's target as it came, up to 2,048 characters, or <c>-</c> if it could not be read.</summary>
    public string Path { get; }

    /// <summary>The last segment of <see cref="Path"/>: the sub-segment asked for, in URI normal form.</summary>
    public string SubSegment => Path.Split('?')[0].Split('/')[^1];

    public int StatusCode { get; }

    /// <summary>Why the request was refused, or why the proxy resolver failed.</summary>
    public string? Error { get; }

    /// <summary>The time from the request's arrival until its answer was ready to send.</summary>
    public TimeSpan Duration { get; }

    /// <summary>How many bytes the answer's body has. After HEAD and with 304 there are none.</summary>
    public int Size { get; }

    /// <summary>What the client calls itself, with control characters spelt out.</summary>
    public string? UserAgent { get; }

    /// <summary>The XRI 2.0 status, such as 222 for an unknown name under HTTP 200. Other answers have none.</summary>
    public int? XriStatus { get; }

    public override string ToString() => $"{Method} {Path} {StatusCode}";

    private static string Shorten(string text) => text.Length > LongestText ? text[..LongestText] : text;
}
