using System.Net;
#if NET
using System.Net.Sockets;
#endif

namespace Xri.Engine;

/// <summary>Looks names up and opens connections. Tests replace it to try the address policy without a network.</summary>
internal class Connector
{
#if NET
    public virtual Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
        Dns.GetHostAddressesAsync(host, cancellationToken);

    /// <summary>Connects to the first of the addresses that answers.</summary>
    public virtual async Task<(Stream Stream, IPAddress Peer)> ConnectAsync(
        IPAddress[] addresses,
        int port,
        CancellationToken cancellationToken
    )
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, port, cancellationToken).ConfigureAwait(false);
            return (new NetworkStream(socket, ownsSocket: true), ((IPEndPoint)socket.RemoteEndPoint!).Address);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
#else
    public virtual Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
        Dns.GetHostAddressesAsync(host).WaitAsync(cancellationToken);
#endif
}
