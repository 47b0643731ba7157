using System.Net;
using System.Net.Sockets;

namespace Xri.Engine;

/// <summary>A small HTTP/1.1 server for requests without a body. It keeps its connections within the limits.</summary>
internal sealed class SocketServer : IDisposable
{
    private static readonly TimeSpan s_acceptPause = TimeSpan.FromMilliseconds(20);

    private readonly IReadOnlyList<Socket> _listeners;
    private readonly ServerTls? _tls;
    private readonly ServerLimits _limits;
    private readonly HashSet<ClientConnection> _connections = [];
    private readonly Timer _sweeper;

    // Never disposed: it holds no timer, and connections that are still closing read its token.
    private readonly CancellationTokenSource _stopping = new();

    /// <summary>Takes the port. Clients wait until <see cref="Start"/>.</summary>
    /// <exception cref="XriException">The address or the port cannot be used.</exception>
    public SocketServer(IPAddress address, int port, ServerTls? tls, ServerLimits limits)
    {
        _listeners = Listeners.Open(address, port);
        _tls = tls;
        _limits = limits;
        Port = Listeners.PortOf(_listeners[0]);

        // One timer serves all connections, because .NET Framework cannot cancel a read.
        var period = TimeSpan.FromTicks(limits.Patience.Ticks / 10);
        _sweeper = new Timer(_ => CloseOverdue(), state: null, period, period);
    }

    public int Port { get; }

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
        _sweeper.Dispose();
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
                Admit(new ClientConnection(socket, handler, _tls));
            }
            catch (Exception e) when (e is SocketException or ObjectDisposedException)
            {
                // The server is stopping, a client gave up, or the process is out of handles for the moment.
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
                surplus = _connections.OrderByDescending(other => other.SecondsWaited).First();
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
        var overdue = Snapshot().FindAll(connection => connection.SecondsWaited > _limits.Patience.TotalSeconds);
        overdue.ForEach(Close);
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
