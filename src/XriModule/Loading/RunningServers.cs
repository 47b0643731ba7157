using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;

namespace XriModule;

/// <summary>The embedded servers, each with the runspace that started it, so that removing the module there stops only those.</summary>
internal static class RunningServers
{
    private static readonly ConcurrentDictionary<XriAuthorityServer, Guid?> s_owners = new();

    public static void Add(XriAuthorityServer server) => s_owners[server] = Runspace.DefaultRunspace?.InstanceId;

    public static IReadOnlyList<XriAuthorityServer> OfThisRunspace() =>
        [.. s_owners.Where(owner => owner.Value == Runspace.DefaultRunspace?.InstanceId).Select(owner => owner.Key)];

    public static void Stop(XriAuthorityServer server)
    {
        s_owners.TryRemove(server, out _);
        server.Dispose();
    }
}
