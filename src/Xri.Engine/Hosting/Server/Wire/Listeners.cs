using System.Net;
using System.Net.Sockets;

namespace Xri.Engine;

/// <summary>Opens the sockets on which a server listens.</summary>
internal static class Listeners
{
    private const int Backlog = 512;

    /// <summary>Listens on <paramref name="port"/>, or on a free port if that is 0.</summary>
    /// <exception cref="XriException">The address or the port cannot be used.</exception>
    public static IReadOnlyList<Socket> Open(IPAddress address, int port)
    {
        Socket listener;
        try
        {
            listener = Listen(new IPEndPoint(address, port));
        }
        catch (SocketException e)
        {
            var cause = $"Cannot listen on {address}, port {port}: {e.Message.TrimEnd('.')}.";
            throw new XriException(XriErrorCode.CannotListen, cause, e) { Remedy = RemedyFor(e.SocketErrorCode) };
        }

        if (!address.Equals(IPAddress.Loopback))
        {
            return [listener];
        }

        try
        {
            // A client of "localhost" tries ::1 first, and on Windows a refusal there takes two seconds.
            return [listener, Listen(new IPEndPoint(IPAddress.IPv6Loopback, PortOf(listener)))];
        }
        catch (SocketException)
        {
            // IPv6 is off, or the port is taken there. The server's own URL works regardless.
            return [listener];
        }
    }

    public static int PortOf(Socket listener) => ((IPEndPoint)listener.LocalEndPoint!).Port;

    private static Socket Listen(IPEndPoint endpoint)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (endpoint.Address.Equals(IPAddress.IPv6Any))
            {
                socket.DualMode = true;
            }

            socket.Bind(endpoint);
            socket.Listen(Backlog);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static XriRemedy RemedyFor(SocketError error)
    {
        var isAboutPort = error is SocketError.AddressAlreadyInUse or SocketError.AccessDenied;
        return isAboutPort ? ServerRemedies.ChooseAnotherPort : ServerRemedies.ChooseAnotherAddress;
    }
}
