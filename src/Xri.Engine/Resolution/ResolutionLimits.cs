namespace Xri.Engine;

/// <summary>The bounds on the work that one XRI, or the servers on its way, can cause.</summary>
internal static class ResolutionLimits
{
    /// <summary>The sub-segments of one authority.</summary>
    public const int SubSegments = 64;

    /// <summary>The Refs and Redirects of one resolution, failed attempts included.</summary>
    public const int Detours = 10;

    /// <summary>The mirrors, endpoints or mappings of one descriptor that are tried.</summary>
    public const int Alternatives = 16;
}
