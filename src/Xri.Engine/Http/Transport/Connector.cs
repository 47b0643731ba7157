using System.Net;
#if NET
using System.Net.Sockets;
#endif

namespace Xri.Engine.Http.Transport;

/// <summary>
/// Looks names up and opens connections. Tests replace it to try the address policy without a network.
/// </summary>
internal class Connector
{
#if NET
    private static readonly TimeSpan s_headStart = TimeSpan.FromMilliseconds(250);

    public virtual Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
        Dns.GetHostAddressesAsync(host, cancellationToken);

    /// <summary>
    /// Connects to the first of the addresses that answers. Each has only a short head start on the next, and the
    /// families take turns, so that a dead route does not use up the time-out (RFC 8305).
    /// </summary>
    public virtual async Task<(Stream Stream, IPAddress Peer)> ConnectAsync(
        IPAddress[] addresses,
        int port,
        CancellationToken cancellationToken
    )
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var waiting = new Queue<IPAddress>(Interleave(addresses));
        var running = new Dictionary<Task<Stream>, IPAddress>();
        Exception failure = new SocketException((int)SocketError.HostNotFound);
        try
        {
            while (waiting.Count + running.Count > 0)
            {
                if (waiting.TryDequeue(out var next))
                {
                    running.Add(OpenAsync(next, port, race.Token), next);
                }

                var patience = Task.Delay(waiting.Count > 0 ? s_headStart : Timeout.InfiniteTimeSpan, race.Token);
                var first = await Task.WhenAny([.. running.Keys, patience]).ConfigureAwait(false);
                cancellationToken.ThrowIfCancellationRequested();
                if (first is Task<Stream> attempt && running.Remove(attempt, out var peer))
                {
                    if (attempt.IsCompletedSuccessfully)
                    {
                        return (attempt.Result, peer);
                    }

                    failure = attempt.Exception?.InnerException ?? failure;
                }
            }

            throw failure;
        }
        finally
        {
            await race.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll(running.Keys.Select(CloseAsync)).ConfigureAwait(false);
        }
    }

    protected virtual async Task<Stream> OpenAsync(IPAddress address, int port, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address, port, cancellationToken).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static IEnumerable<IPAddress> Interleave(IPAddress[] addresses) =>
        addresses
            .GroupBy(address => address.AddressFamily)
            .SelectMany(family => family.Select((address, turn) => (Address: address, Turn: turn)))
            .OrderBy(candidate => candidate.Turn)
            .Select(candidate => candidate.Address);

    private static async Task CloseAsync(Task<Stream> loser)
    {
        await ((Task)loser).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (loser.IsCompletedSuccessfully)
        {
            await loser.Result.DisposeAsync().ConfigureAwait(false);
        }
    }
#else
    public virtual Task<IPAddress[]> LookUpAsync(string host, CancellationToken cancellationToken) =>
        Dns.GetHostAddressesAsync(host).WaitAsync(cancellationToken);
#endif
}
