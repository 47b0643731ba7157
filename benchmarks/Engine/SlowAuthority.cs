using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Xri.Benchmarks;

/// <summary>A loopback authority that knows every name, and takes its time over each.</summary>
internal sealed class SlowAuthority(string origin, TimeSpan latency)
{
    private int _requests;

    /// <summary>Prints its URL, and when standard input ends, how many requests it answered.</summary>
    public static async Task ServeUntilInputEndsAsync(TimeSpan latency)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var origin = $"http://{listener.LocalEndpoint}";
        var authority = new SlowAuthority(origin, latency);
        _ = authority.AcceptAsync(listener);
        Console.WriteLine(origin);

        await Console.In.ReadToEndAsync();
        Console.WriteLine(authority._requests);
    }

    private async Task AcceptAsync(TcpListener listener)
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();

            // A thread for each connection, because Thread.Sleep keeps time more exactly than Task.Delay.
            new Thread(() => Serve(client)) { IsBackground = true }.Start();
        }
    }

    private void Serve(TcpClient client)
    {
        using var connection = client;
        using var reader = new StreamReader(client.GetStream(), Encoding.ASCII);
        try
        {
            while (ReadPath(reader) is { } path)
            {
                Thread.Sleep(latency);
                Interlocked.Increment(ref _requests);
                client.Client.Send(ReplyTo(path));
            }
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            // The client was stopped, which one of the benchmarks does on purpose.
        }
    }

    private static string? ReadPath(StreamReader reader)
    {
        var requestLine = reader.ReadLine();
        var header = requestLine;
        while (!string.IsNullOrEmpty(header))
        {
            header = reader.ReadLine();
        }

        return requestLine?.Split(' ')[1];
    }

    private byte[] ReplyTo(string path)
    {
        var body = $"""
            <IdentifierAuthority xmlns="xri:$r.s/IdentifierAuthority">
              <Resolved>{path[(path.LastIndexOf('/') + 1)..]}</Resolved>
              <NextAuthority><URI>{origin}{path}</URI></NextAuthority>
              <LocalAccess><URI>https://files.example.com{path}</URI></LocalAccess>
            </IdentifierAuthority>
            """;
        const string Headers = "Content-Type: application/xri+xml\r\nCache-Control: max-age=3600";
        return Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\n{Headers}\r\nContent-Length: {body.Length}\r\n\r\n{body}");
    }
}
