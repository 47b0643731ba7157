using System.Net;
using System.Net.Sockets;

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>A small HTTP/1.1 server for requests without a body. It keeps its connections within the limits.</summary>
internal sealed class SocketServer : IDisposable
{
    private static readonly TimeSpan s_acceptPause = TimeSpan.FromMilliseconds(20);

    private readonly IReadOnlyList<Socket> _listeners;
    private readonly ServerLimits _limits;
    private readonly HashSet<ClientConnection> _connections = [];
    private readonly Timer _overdueTimer;

    // Never disposed: it holds no timer, and connections that are still closing read its token.
    private readonly CancellationTokenSource _stopping = new();

    /// <summary>Takes the port. Clients wait until <see cref="Start"/>.</summary>
    /// <exception cref="XriException">The address or the port cannot be used.</exception>
    public SocketServer(IPAddress address, int port, ServerTls? tls, ServerLimits limits)
    {
        _listeners = Listeners.Open(address, port);
        Tls = tls;
        _limits = limits;
        Port = Listeners.PortOf(_listeners[0]);

        // One timer serves all connections, because .NET Framework cannot cancel a read.
        var period = TimeSpan.FromTicks(limits.ClientTimeout.Ticks / 10);
        _overdueTimer = new Timer(_ => CloseOverdue(), state: null, period, period);
    }

    public int Port { get; }

    /// <summary>Null for plain http. A new one serves the connections that follow.</summary>
    public ServerTls? Tls { get; set; }

    public CancellationToken Stopping => _stopping.Token;

    public void Start(RequestHandler handler)
    {
        foreach (var listener in _listeners)
        {
            _ = Task.Run(() => AcceptAsync(listener, handler));
        }
    }

    /// <summary>Frees the port, gives the answers under way a moment to get out, and closes every connection.</summary>
    public void Dispose()
    {
        _stopping.Cancel();
        _overdueTimer.Dispose();
        foreach (var listener in _listeners)
        {
            listener.Dispose();
        }

        var connections = Snapshot();
        SpinWait.SpinUntil(() => !connections.Exists(connection => connection.IsAnswering), _limits.Grace);
        connections.ForEach(Close);
    }

    private async Task AcceptAsync(Socket listener, RequestHandler handler)
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptAsync().ConfigureAwait(false);
                Admit(new ClientConnection(socket, handler, Tls));
            }
            catch (Exception e) when (e is SocketException or ObjectDisposedException)
            {
                // The server is stopping, a client gave up, or the process is out of file descriptors.
                if (e is SocketException { SocketErrorCode: SocketError.TooManyOpenSockets })
                {
                    CloseIdleHalf();
                }

                await Task.Delay(s_acceptPause).ConfigureAwait(false);
            }
        }
    }

    private void Admit(ClientConnection connection)
    {
        ClientConnection? surplus = null;
        lock (_connections)
        {
            _connections.Add(connection);
            if (_stopping.IsCancellationRequested)
            {
                surplus = connection;
            }
            else if (_connections.Count > _limits.Connections)
            {
                // Turning the newcomer away would let idle connections lock everybody else out.
                surplus = _connections
                    .OrderBy(other => other == connection)
                    .ThenBy(other => other.WaitingSince)
                    .First();
            }
        }

        if (surplus is not null)
        {
            Close(surplus);
        }

        _ = Task.Run(() => ServeAsync(connection));
    }

    private async Task ServeAsync(ClientConnection connection)
    {
        try
        {
            await connection.RunAsync(_stopping.Token).ConfigureAwait(false);
        }
        finally
        {
            Close(connection);
        }
    }

    private void CloseOverdue()
    {
        var overdue = Snapshot().FindAll(connection => connection.SecondsWaited > _limits.ClientTimeout.TotalSeconds);
        overdue.ForEach(Close);
    }

    private void CloseIdleHalf()
    {
        var idle = Snapshot()
            .Where(connection => !connection.IsAnswering)
            .OrderByDescending(one => one.WaitingSince)
            .ToList();
        idle.Skip(idle.Count / 2).ToList().ForEach(Close);
    }

    private void Close(ClientConnection connection)
    {
        lock (_connections)
        {
            if (!_connections.Remove(connection))
            {
                return;
            }
        }

        connection.Close();
    }

    private List<ClientConnection> Snapshot()
    {
        lock (_connections)
        {
            return [.. _connections];
        }
    }
}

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
