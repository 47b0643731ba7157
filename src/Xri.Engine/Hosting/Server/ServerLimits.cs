using System.Runtime.InteropServices;

namespace Xri.Engine.Hosting.Server;

/// <summary>How much a client can make the server hold, and for how long.</summary>
internal sealed record ServerLimits
{
    /// <summary>The request line and the header fields together.</summary>
    public const int HeadBytes = 32 * 1024;

    public const int HeaderFields = 100;

    // The process needs some for the assemblies that it has yet to load, since a load that fails is never retried.
    private const int ReservedDescriptors = 400;
    private const int FewestConnections = 16;
    private const int MostConnections = 1000;

    public int Connections { get; init; } = ConnectionsWithin(ReadDescriptorLimit());

    /// <summary>The time that a client has to send a whole request, and again to take the answer.</summary>
    public TimeSpan ClientTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The time that answers under way have to get out when the server stops.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How many of the proxy resolver's resolutions may wait for other servers at once.</summary>
    public int Resolutions { get; init; } = 256;

    /// <summary>The time for one of them, with all its requests.</summary>
    public TimeSpan ResolutionTime { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Half of what is not reserved: the proxy resolver may open a connection for each client.</summary>
    public static int ConnectionsWithin(ulong descriptors)
    {
        var spare = (int)Math.Min(descriptors, int.MaxValue) - ReservedDescriptors;
        return Math.Min(Math.Max(spare / 2, FewestConnections), MostConnections);
    }

    private static ulong ReadDescriptorLimit()
    {
        if (WindowsFiles.IsWindows)
        {
            return ulong.MaxValue;
        }

        // RLIMIT_NOFILE has another number on macOS and the BSDs.
        var openFiles = RuntimeInformation.IsOSPlatform(OSPlatform.Linux) ? 7 : 8;

        // struct rlimit has the soft limit first, and is never longer than four words.
        var limits = new nuint[4];
        return getrlimit(openFiles, limits) == 0 ? limits[0] : ulong.MaxValue;
    }

    [DllImport("libc")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int getrlimit(int resource, [Out] nuint[] limits);
}
