using System.Management.Automation.Runspaces;
using System.Reflection;

namespace XriModule.Commands.Resolution.Remoting;

/// <summary>
/// The input of a session's ssh process, which drops what is written after that has exited. PowerShell 7 does not
/// expect such a write to fail. It then never marks the session as broken, so that Remove-PSSession waits for ever, or
/// it fails again on a thread of its own, which ends the caller's process.
/// </summary>
/// <remarks>
/// No sender can avoid that moment and no public member reaches the stream, so this takes its place in the two private
/// fields that hold it. Any other transport or layout is left alone.
/// </remarks>
internal sealed class SshInput(StreamWriter original) : StreamWriter(Stream.Null)
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string[] s_wayToTransport =
    [
        "RunspacePool",
        "RemoteRunspacePoolInternal",
        "DataStructureHandler",
        "TransportManager",
    ];

    public static void Protect(Runspace runspace)
    {
        var transport = s_wayToTransport.Aggregate<string, object?>(runspace, (owner, name) =>
            owner?.GetType().GetProperty(name, AnyInstance)?.GetValue(owner)
        );
        var forClosing = FieldOf(transport, "_stdInWriter");
        if (forClosing?.GetValue(transport) is not StreamWriter writer || writer is SshInput)
        {
            return;
        }

        var guard = new SshInput(writer);
        forClosing.SetValue(transport, guard);
        var messages = FieldOf(transport, "_messageWriter")?.GetValue(transport);
        var forWriting = FieldOf(messages, "_writer");
        if (forWriting?.GetValue(messages) == writer)
        {
            forWriting.SetValue(messages, guard);
        }
    }

    // PowerShell writes only whole lines.
    public override void WriteLine(string? value) => UnlessExited(() => original.WriteLine(value));

    public override void Flush() => UnlessExited(original.Flush);

    protected override void Dispose(bool disposing)
    {
        UnlessExited(original.Dispose);
        base.Dispose(disposing);
    }

    private static FieldInfo? FieldOf(object? owner, string name)
    {
        var type = owner?.GetType();
        return type?.GetField(name, AnyInstance) ?? type?.BaseType?.GetField(name, AnyInstance);
    }

    private static void UnlessExited(Action write)
    {
        try
        {
            write();
        }
        catch (IOException)
        {
            // Nobody is left to read it. PowerShell learns of the exit from the process's other streams.
        }
    }
}
