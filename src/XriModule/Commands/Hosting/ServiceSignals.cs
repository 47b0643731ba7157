#if NET
using System.Runtime.InteropServices;

namespace XriModule.Commands.Hosting;

/// <summary>Gives SIGTERM and SIGHUP their meanings for a service, until the service ends and disposes this.</summary>
internal sealed class ServiceSignals : IDisposable
{
    private static readonly TimeSpan s_timeToEnd = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource _ended = new();
    private readonly List<PosixSignalRegistration> _registrations = [];

    public ServiceSignals(Action stop, Action reload)
    {
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnTerminate));

        // On Windows, SIGHUP means that the console is closing.
        var hadTerminal = !OperatingSystem.IsWindows() && HasTerminal();
        if (!OperatingSystem.IsWindows())
        {
            _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnHangUp));
        }

        // A service whose log is blocked cannot end, and the signal must then end the process as it usually does.
        void OnTerminate(PosixSignalContext signal)
        {
            stop();
            signal.Cancel = _ended.Task.Wait(s_timeToEnd);
        }

        // A terminal that closes sends this signal too, and must not leave the server running unseen.
        void OnHangUp(PosixSignalContext signal)
        {
            signal.Cancel = !hadTerminal || HasTerminal();
            if (signal.Cancel)
            {
                reload();
            }
        }
    }

    public void Dispose()
    {
        _ended.TrySetResult();
        _registrations.ForEach(registration => registration.Dispose());
    }

    private static bool HasTerminal()
    {
        try
        {
            File.OpenHandle("/dev/tty", share: FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
#endif
