using System.Net;
using System.Net.Sockets;

namespace Xri.Engine;

/// <summary>Starts an <see cref="HttpListener"/>, which cannot pick a free port by itself.</summary>
internal static class Listeners
{
    private const int Attempts = 20;

    /// <summary>Listens on <paramref name="port"/>, or on a free port if that is 0.</summary>
    public static (HttpListener Listener, int Port) Start(IPAddress address, int port)
    {
        for (var attempt = 1; ; attempt++)
        {
            var listener = new HttpListener { IgnoreWriteExceptions = true };
            try
            {
                var chosen = port == 0 ? FindFreePort(address) : port;
                listener.Prefixes.Add($"http://{(address.Equals(IPAddress.Any) ? "+" : address)}:{chosen}/");
                listener.Start();
                if (address.Equals(IPAddress.Loopback))
                {
                    AlsoAnswerAsLocalhost(listener, chosen);
                }

                return (listener, chosen);
            }
            catch (Exception e) when (e is HttpListenerException or SocketException)
            {
                // Another process can take a free port between our finding and using it.
                listener.Abort();
                if (port != 0 || attempt == Attempts)
                {
                    throw new XriException(
                        XriErrorCode.CannotListen,
                        $"Cannot listen on {address}, port {port}: {e.Message.TrimEnd('.')}. Choose another -Port, or leave it out to get a free one.",
                        e
                    );
                }
            }
        }
    }

    // A listener answers only for the host names in its prefixes.
    private static void AlsoAnswerAsLocalhost(HttpListener listener, int port)
    {
        try
        {
            listener.Prefixes.Add($"http://localhost:{port}/");
        }
        catch (Exception e) when (e is HttpListenerException or SocketException)
        {
            // The name may stand for ::1, where the port can be taken or IPv6 off. The server's own URL works regardless.
        }
    }

    private static int FindFreePort(IPAddress address)
    {
        using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }
}
