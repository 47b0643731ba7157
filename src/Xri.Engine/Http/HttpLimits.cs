namespace Xri.Engine;

/// <summary>The sizes past which a response is refused.</summary>
internal static class HttpLimits
{
    public const int Redirects = 10;

    /// <summary>A body that is held in memory, after decompression.</summary>
    public const int ContentBytes = 256 * 1024 * 1024;
}
