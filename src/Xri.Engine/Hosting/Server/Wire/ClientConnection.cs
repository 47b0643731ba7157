using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>Answers a request. It does not throw.</summary>
/// <param name="request">What was asked.</param>
/// <param name="client">The address that asked.</param>
/// <param name="aborted">Cancelled when the client disconnects or the server stops.</param>
internal delegate Task<Answer> RequestHandler(RequestHead request, string client, CancellationToken aborted);

/// <summary>One client's connection, whose requests are answered in turn.</summary>
internal sealed class ClientConnection(Socket socket, RequestHandler handler, ServerTls? tls)
{
    private const long NotWaiting = long.MaxValue;

    // A client that has closed only its sending side still wants the answer, but looks like one that has gone.
    private static readonly TimeSpan s_halfCloseWait = TimeSpan.FromMilliseconds(500);

    private long _waitingSince = Stopwatch.GetTimestamp();
    private volatile bool _isAnswering;

    /// <summary>When the client began to keep the server waiting. Unlike a duration, it can be sorted by.</summary>
    public long WaitingSince => Interlocked.Read(ref _waitingSince);

    /// <summary>How long the client has kept the server waiting. Negative while the server is at work.</summary>
    public double SecondsWaited => (Stopwatch.GetTimestamp() - WaitingSince) / (double)Stopwatch.Frequency;

    /// <summary>Whether closing the connection would cut an answer short.</summary>
    public bool IsAnswering => _isAnswering;

    /// <summary>Serves the client until either side closes the connection.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        try
        {
            socket.NoDelay = true;
            using var plain = new NetworkStream(socket);
            if (tls is null)
            {
                await ServeAsync(plain, stopping).ConfigureAwait(false);
                return;
            }

            using var secure = new SslStream(plain);
            await tls.HandshakeAsync(secure).ConfigureAwait(false);
            await ServeAsync(secure, stopping).ConfigureAwait(false);
        }
        catch (Exception e) when (IsConnectionFailure(e))
        {
            // The client went away or failed the handshake, or the server closed the connection.
        }
        finally
        {
            _isAnswering = false;
        }
    }

    /// <summary>Closes the connection in order, without a reset and without sending anything.</summary>
    public void Close()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception e) when (IsConnectionFailure(e))
        {
            // It is closed already.
        }

        socket.Dispose();
    }

    private static bool IsConnectionFailure(Exception e) =>
        e is IOException or SocketException or ObjectDisposedException or AuthenticationException;

    private async Task ServeAsync(Stream stream, CancellationToken stopping)
    {
        var address = ((IPEndPoint)socket.RemoteEndPoint!).Address;
        var client = (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).ToString();
        var reader = new RequestReader(stream);
        using var aborted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        while (!stopping.IsCancellationRequested)
        {
            var request = await reader.ReadAsync().ConfigureAwait(false);
            if (request is null)
            {
                return;
            }

            _isAnswering = true;
            Interlocked.Exchange(ref _waitingSince, NotWaiting);
            var answering = handler(request, client, aborted.Token);
            if (!answering.IsCompleted && await reader.EndsBeforeAsync(answering).ConfigureAwait(false))
            {
                aborted.CancelAfter(s_halfCloseWait);
            }

            var answer = await answering.ConfigureAwait(false);
            var keepsAlive = request.KeepsAlive && !stopping.IsCancellationRequested;
            var message = answer.ToBytes(request, keepsAlive);

            Interlocked.Exchange(ref _waitingSince, Stopwatch.GetTimestamp());
            await stream.WriteAsync(message, 0, message.Length, CancellationToken.None).ConfigureAwait(false);
            _isAnswering = false;
            if (!keepsAlive)
            {
                await HangUpAsync(stream, reader).ConfigureAwait(false);
                return;
            }
        }
    }

    // Closing a socket that has unread bytes resets the connection, which can destroy the answer on its way.
    private async Task HangUpAsync(Stream stream, RequestReader reader)
    {
#if NET
        if (stream is SslStream secure)
        {
            await secure.ShutdownAsync().ConfigureAwait(false);
        }
#endif
        socket.Shutdown(SocketShutdown.Send);
        await reader.DrainAsync().ConfigureAwait(false);
    }
}
