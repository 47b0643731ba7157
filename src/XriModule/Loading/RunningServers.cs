using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;

namespace XriModule.Loading;

/// <summary>
/// The embedded servers, each with the runspace that started it, so that removing the module there stops only those.
/// </summary>
internal static class RunningServers
{
    private static readonly ConcurrentDictionary<XriAuthorityServer, Guid?> s_owners = new();

    private static Guid? ThisRunspace => Runspace.DefaultRunspace?.InstanceId;

    public static void Add(XriAuthorityServer server) => s_owners[server] = ThisRunspace;

    public static IReadOnlyList<XriAuthorityServer> OfThisRunspace() =>
        [.. s_owners.Where(entry => entry.Value == ThisRunspace).Select(entry => entry.Key)];

    public static void Stop(XriAuthorityServer server)
    {
        s_owners.TryRemove(server, out _);
        server.Dispose();
    }
}
