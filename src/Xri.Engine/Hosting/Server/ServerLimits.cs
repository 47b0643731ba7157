namespace Xri.Engine;

/// <summary>How much a client can make the server hold, and for how long.</summary>
internal sealed record ServerLimits
{
    /// <summary>The request line and the header fields together.</summary>
    public const int HeadBytes = 32 * 1024;

    public const int HeaderFields = 100;

    public int Connections { get; init; } = 1000;

    /// <summary>The time that a client has to send a whole request, and again to take the answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The time that answers under way have to get out when the server stops.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How many resolutions the proxy resolver has under way at once.</summary>
    public int Resolutions { get; init; } = 256;

    /// <summary>The time for one of them, with all its requests.</summary>
    public TimeSpan ResolutionTime { get; init; } = TimeSpan.FromSeconds(30);
}
