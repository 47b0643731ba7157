namespace Xri.Engine;

/// <summary>A request that an <see cref="XriAuthorityServer"/> has answered.</summary>
public sealed class XriServedRequest
{
    internal XriServedRequest(DateTimeOffset time, string method, string path, int statusCode) =>
        (Time, Method, Path, StatusCode) = (time, method, path, statusCode);

    public DateTimeOffset Time { get; }

    public string Method { get; }

    /// <summary>The request's target, as it came.</summary>
    public string Path { get; }

    /// <summary>The last part of <see cref="Path"/>: the sub-segment that was asked for, in URI normal form.</summary>
    public string SubSegment => Path[(Path.LastIndexOf('/') + 1)..];

    public int StatusCode { get; }

    public override string ToString() => $"{Method} {Path} {StatusCode}";
}
