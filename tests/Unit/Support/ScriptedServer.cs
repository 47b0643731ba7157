using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Xri.Tests;

internal sealed record Request(string Line, Dictionary<string, string> Headers, string Body)
{
    public string Method => Line.Split(' ')[0];

    public string Target => Line.Split(' ')[1];

    /// <summary>The subject of the client's certificate.</summary>
    public string Client { get; init; }

    public string this[string header] => Headers.GetValueOrDefault(header);
}

/// <summary>
/// Bytes to send. Afterwards the connection closes, or with <paramref name="Hangs"/> stays open and silent.
/// </summary>
internal sealed record Reply(byte[] Bytes, bool Hangs = false)
{
    public static Reply Silence { get; } = new([], Hangs: true);

    public static Reply Raw(string text, bool hangs = false) => new(Encoding.UTF8.GetBytes(text), hangs);

    public static Reply Status(int status, params string[] headers) => With(status, [], headers);

    public static Reply Text(string body, params string[] headers) => With(200, Encoding.UTF8.GetBytes(body), headers);

    public static Reply With(int status, byte[] body, params string[] headers)
    {
        string[] lines =
        [
            $"HTTP/1.1 {status} Scripted",
            "Connection: close",
            $"Content-Length: {body.Length}",
            .. headers,
        ];
        return new([.. Encoding.UTF8.GetBytes(string.Join("\r\n", lines) + "\r\n\r\n"), .. body]);
    }

    public static Reply Descriptor(string content, params string[] headers) =>
        Text(Xml.V1(content), ["Content-Type: application/xri+xml", .. headers]);

    public static Reply Xrds(string content, params string[] headers) =>
        Text(Xml.Xrds(Xml.Xrd(content)), ["Content-Type: application/xrds+xml", .. headers]);
}

/// <summary>A loopback server that sends exactly what a test scripts, and shares no code with the product's.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private static readonly Lazy<X509Certificate2> s_certificate = new(CreateCertificate);

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, Func<Request, Task<Reply>>> _routes = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly bool _isHttps;

    public ScriptedServer(bool https = false)
    {
        _isHttps = https;
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _ = AcceptAsync(_stop.Token);
    }

    public static X509Certificate2 Certificate => s_certificate.Value;

    /// <summary>What an https server presents, if not <see cref="Certificate"/>.</summary>
    public X509Certificate2 OwnCertificate { get; init; }

    /// <summary>The certificates that an https server sends besides its own.</summary>
    public X509Certificate2Collection Intermediates { get; init; }

    public bool AsksForCertificate { get; init; }

    /// <summary>If set, a client is refused unless it sends this certificate besides its own.</summary>
    public X509Certificate2 RequiredIntermediate { get; init; }

    /// <summary>Whether a connection serves more requests, until a reply is empty or says "Connection: close".</summary>
    public bool KeepsAlive { get; init; }

    /// <summary>Whether a connection closes only when a second request comes, as if it had closed just then.</summary>
    public bool HangsUpOnReuse { get; init; }

    public int Port { get; }

    public string Url => $"{(_isHttps ? "https" : "http")}://127.0.0.1:{Port}";

    public ConcurrentQueue<Request> Requests { get; } = new();

    public IEnumerable<string> Targets => Requests.Select(request => request.Target);

    public Func<Request, Task<Reply>> Otherwise { get; set; } = _ => Task.FromResult(Reply.Status(404));

    /// <summary>Sends the replies in turn, and the last one from then on.</summary>
    public ScriptedServer On(string target, params Reply[] replies)
    {
        var next = -1;
        return On(target, _ => replies[Math.Min(Interlocked.Increment(ref next), replies.Length - 1)]);
    }

    public ScriptedServer On(string target, Func<Request, Reply> reply) =>
        OnAsync(target, request => Task.FromResult(reply(request)));

    public ScriptedServer OnAsync(string target, Func<Request, Task<Reply>> reply)
    {
        _routes[target] = reply;
        return this;
    }

    public async Task WaitForRequestsAsync(int count)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (Requests.Count < count)
        {
            await Task.Delay(5, deadline.Token);
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private static X509Certificate2 CreateCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pfx), password: null);
    }

    private async Task AcceptAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var client = await _listener.AcceptTcpClientAsync(stop).ConfigureAwait(false);
            _ = Task.Run(() => ServeAsync(client, stop), stop);
        }
    }

    private async Task ServeAsync(TcpClient accepted, CancellationToken stop)
    {
        using var connection = accepted;
        await using Stream stream = _isHttps ? new SslStream(connection.GetStream()) : connection.GetStream();
        if (stream is SslStream tls)
        {
            var options = new SslServerAuthenticationOptions
            {
                ServerCertificateContext = SslStreamCertificateContext.Create(
                    OwnCertificate ?? Certificate,
                    Intermediates,
                    offline: true
                ),
                ClientCertificateRequired = AsksForCertificate,
                RemoteCertificateValidationCallback = (_, _, chain, _) =>
                    RequiredIntermediate is null
                    || chain?.ChainPolicy.ExtraStore.Contains(RequiredIntermediate) == true,
            };
            await tls.AuthenticateAsServerAsync(options, stop);
        }

        using var reader = new StreamReader(stream, Encoding.Latin1);
        Reply reply;
        do
        {
            var request = await ReadAsync(reader, stop) with
            {
                Client = (stream as SslStream)?.RemoteCertificate?.Subject,
            };
            Requests.Enqueue(request);
            reply = await _routes.GetValueOrDefault(request.Target, Otherwise)(request);
            await stream.WriteAsync(reply.Bytes, stop);
        } while (KeepsAlive && reply.Bytes.Length > 0 && reply.Bytes.AsSpan().IndexOf("Connection: close"u8) < 0);

        if (HangsUpOnReuse)
        {
            await reader.ReadLineAsync(stop);
        }

        await Task.Delay(reply.Hangs ? Timeout.Infinite : 0, stop);
    }

    private static async Task<Request> ReadAsync(StreamReader reader, CancellationToken stop)
    {
        var line = await reader.ReadLineAsync(stop) ?? throw new EndOfStreamException();
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } header)
        {
            headers[header.Split(':')[0]] = header.Split(':', 2)[1].Trim();
        }

        var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        if (body.Length > 0)
        {
            await reader.ReadBlockAsync(body, stop);
        }

        return new Request(line, headers, new string(body));
    }
}

/// <summary>A loopback port that refuses connections, and that no other test can take meanwhile.</summary>
internal sealed class ClosedPort : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ClosedPort() => _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public string Url => $"http://{_socket.LocalEndPoint}";

    public void Dispose() => _socket.Dispose();
}
