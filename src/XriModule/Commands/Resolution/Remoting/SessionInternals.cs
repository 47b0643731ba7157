using System.Management.Automation.Runspaces;
using System.Reflection;

namespace XriModule.Commands.Resolution.Remoting;

/// <summary>
/// Reaches the private parts of a remoting session, where PowerShell 7 mishandles a lost connection. A session with
/// any other layout is left alone.
/// </summary>
internal static class SessionInternals
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static object? TransportOf(Runspace runspace) => ValueOf(ProtocolOf(runspace), "TransportManager");

    public static FieldInfo? FieldOf(object? owner, string name)
    {
        var type = owner?.GetType();
        return type?.GetField(name, AnyInstance) ?? type?.BaseType?.GetField(name, AnyInstance);
    }

    /// <summary>Calls a handler when the session begins to close, which is before its commands are told.</summary>
    /// <returns>What removes the handler again.</returns>
    public static Action? WatchClosing(Runspace runspace, EventHandler handler)
    {
        var protocol = ProtocolOf(runspace);
        if (protocol?.GetType().GetEvent("SessionClosing", AnyInstance) is not { EventHandlerType: { } type } closing)
        {
            return null;
        }

        object?[] arguments =
        [
            Delegate.CreateDelegate(type, handler.Target, handler.Method, throwOnBindFailure: false),
        ];
        closing.AddMethod?.Invoke(protocol, arguments);
        return () => closing.RemoveMethod?.Invoke(protocol, arguments);
    }

    private static object? ProtocolOf(Runspace runspace)
    {
        var pool = ValueOf(ValueOf(runspace, "RunspacePool"), "RemoteRunspacePoolInternal");
        return ValueOf(pool, "DataStructureHandler");
    }

    private static object? ValueOf(object? owner, string property) =>
        owner?.GetType().GetProperty(property, AnyInstance)?.GetValue(owner);
}
