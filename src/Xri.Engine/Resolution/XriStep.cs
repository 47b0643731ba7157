using System.Globalization;

namespace Xri.Engine;

/// <summary>One request made in the course of a resolution, whether or not it succeeded.</summary>
public sealed class XriStep
{
    internal XriStep(string? subSegment, string uri, HttpReply? reply, XriException? failure, TimeSpan elapsed)
    {
        SubSegment = subSegment;
        Uri = uri;
        Elapsed = elapsed;
        var wasConfirmed = reply is { WasRevalidated: true, FromCache: false };
        StatusCode = wasConfirmed ? 304 : reply?.Status ?? failure?.StatusCode;
        FromCache = reply is { FromCache: true } or { WasRevalidated: true };
        Error = failure?.ErrorId;
    }

    /// <summary>The sub-segment that was being resolved, with its delimiter.</summary>
    public string? SubSegment { get; }

    public string Uri { get; }

    /// <summary>The HTTP status, or null if no reply came. It is 304 for a revalidated reply.</summary>
    public int? StatusCode { get; }

    /// <summary>Whether the content came from the cache, or from the same request made for another XRI.</summary>
    public bool FromCache { get; }

    public TimeSpan Elapsed { get; }

    /// <summary>The id of the error, if the request failed or its reply was unusable.</summary>
    public string? Error { get; }

    public override string ToString()
    {
        var outcome = Error ?? StatusCode?.ToString(CultureInfo.InvariantCulture);
        return FromCache ? $"{Uri} {outcome} (cached)" : $"{Uri} {outcome}";
    }
}
