using System.Management.Automation.Runspaces;

namespace XriModule.Commands.Resolution.Remoting;

/// <summary>
/// The input of a session's ssh process, which drops what is written after that has exited. PowerShell 7 does not
/// expect such a write to fail. It then never marks the session as broken, so that Remove-PSSession waits for ever, or
/// it fails again on a thread of its own, which ends the caller's process.
/// </summary>
/// <remarks>
/// No sender can avoid that moment and no public member reaches the stream, so this takes its place in the two private
/// fields that hold it. Any other transport is left alone.
/// </remarks>
internal sealed class SshInput(StreamWriter original) : StreamWriter(Stream.Null)
{
    public static void Protect(Runspace runspace)
    {
        var transport = SessionInternals.TransportOf(runspace);
        var forClosing = SessionInternals.FieldOf(transport, "_stdInWriter");
        if (forClosing?.GetValue(transport) is not StreamWriter writer || writer is SshInput)
        {
            return;
        }

        var guard = new SshInput(writer);
        forClosing.SetValue(transport, guard);
        var messages = SessionInternals.FieldOf(transport, "_messageWriter")?.GetValue(transport);
        var forWriting = SessionInternals.FieldOf(messages, "_writer");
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

    private static void UnlessExited(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            // Nobody is left to read it. PowerShell learns of the exit from the process's other streams.
        }
    }
}
