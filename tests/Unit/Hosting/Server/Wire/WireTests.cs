using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Hosting.Server;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Tests;

/// <summary>The embedded server's HTTP, byte by byte.</summary>
public sealed class WireTests : IDisposable
{
    private const string Get = "GET /at/.a HTTP/1.1\r\nHost: localhost\r\n";
    private const string LastGet = Get + "Connection: close\r\n\r\n";

    private static readonly string s_longName = new('n', 5000);
    private static readonly XriZone s_zone = new([
        new("@a", "LocalAccess", "http://a/"),
        new("@é", "LocalAccess", "http://b/"),
        new("@" + s_longName, "LocalAccess", "http://c/"),
    ]);

    private XriAuthorityServer _server = new(s_zone, new XriServerOptions());

    public void Dispose() => _server.Dispose();

    [Theory]
    [InlineData(Get + "\r\n" + Get + "\r\n" + LastGet, "200 200 200")]
    [InlineData("\r\n\r\nGET /at/.a HTTP/1.1\nhOsT:localhost\nConnection: TE, Close\n\n" + LastGet, "200")]
    [InlineData("GET /at/.a HTTP/1.0\r\n\r\n" + LastGet, "200")]
    [InlineData("GET /at/.a HTTP/1.0\r\nConnection: Keep-Alive\r\n\r\n" + LastGet, "200 200")]
    [InlineData("GET http://localhost/at/.a HTTP/1.1\r\nHost: other\r\n\r\n" + LastGet, "200 200")]
    [InlineData("GET /at/.é HTTP/1.0\r\n\r\n", "200")]
    [InlineData(Get + "Content-Length: 0\r\n\r\n" + LastGet, "200 200")]
    [InlineData("OPTIONS * HTTP/1.1\r\nHost: localhost\r\n\r\n" + LastGet, "405 200")]
    [InlineData("CONNECT localhost:1 HTTP/1.1\r\nHost: localhost:1\r\n\r\n" + LastGet, "405 200")]
    [InlineData("get /at/.a HTTP/1.1\r\nHost: localhost\r\n\r\n" + LastGet, "501 200")]
    [InlineData("GET /%61t/%2E%61 HTTP/1.2\r\nHost: localhost:\r\n\r\n" + LastGet, "200 200")]
    public async Task A_connection_lasts_as_long_as_the_client_asks(string sent, string statuses) =>
        Assert.Equal(statuses, StatusesIn(await Exchange(sent)));

    [Theory]
    [InlineData("Content-Length: 60")]
    [InlineData("Transfer-Encoding: chunked")]
    public async Task A_body_is_never_taken_for_a_request(string framing) =>
        Assert.Equal("200", StatusesIn(await Exchange($"{Get}{framing}\r\n\r\n{LastGet}")));

    [Theory]
    [InlineData("GET /at/.a\r\n", 400)]
    [InlineData("GET /at/.a b HTTP/1.1\r\nHost: localhost\r\n", 400)]
    [InlineData("GET /at/.\u001b HTTP/1.1\r\nHost: localhost\r\n", 400)]
    [InlineData("GET /at/.a HTTP/1.1\r\n", 400)]
    [InlineData("PRI * HTTP/2.0\r\n", 505)]
    [InlineData(Get + "Host: localhost\r\n", 400)]
    [InlineData(Get + "Content-Length : 5\r\n", 400)]
    [InlineData(Get + "Content-Length: -5\r\n", 400)]
    [InlineData(Get + "Folded: a\r\n b: c\r\n", 400)]
    [InlineData(Get + "Bare: a\rb\r\n", 400)]
    [InlineData(Get + "Content-Length: 0\r\nContent-Length: 60\r\n", 400)]
    [InlineData(Get + "Content-Length: 0\r\nContent-Length: 0\r\n", 400)]
    [InlineData(Get + "Content-Length:\r\n", 400)]
    [InlineData(Get + "Transfer-Encoding: gzip\r\n", 400)]
    [InlineData(Get + "Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked\r\n", 400)]
    [InlineData(Get + "Transfer-Encoding: chunked\r\nContent-Length: 0\r\n", 400)]
    [InlineData("GET /at/.a HTTP/1.0\r\nTransfer-Encoding: chunked\r\n", 400)]
    [InlineData("GET /at/.a HTTP/1.10\r\nHost: localhost\r\n", 400)]
    [InlineData("GET /at/.a HTTP/1.2\r\n", 400)]
    [InlineData("GET at/.a HTTP/1.0\r\n", 400)]
    [InlineData("GET * HTTP/1.0\r\n", 400)]
    [InlineData("GET /at/.a#b HTTP/1.0\r\n", 400)]
    [InlineData("GET ftp://localhost/at/.a HTTP/1.0\r\n", 400)]
    [InlineData("GET http:///at/.a HTTP/1.0\r\n", 400)]
    [InlineData("GET http://user@localhost/at/.a HTTP/1.0\r\n", 400)]
    [InlineData("GET http://localhost/at/.a HTTP/1.1\r\nHost: a b\r\n", 400)]
    public async Task A_malformed_request_is_refused_and_ends_the_connection(string head, int status)
    {
        Assert.Equal($"{status}", StatusesIn(await Exchange(head + "\r\n" + LastGet)));
        Assert.NotNull(_server.Requests.Single().Error);
    }

    [Theory]
    [InlineData(0, "200")]
    [InlineData(1, "431")]
    public async Task The_head_has_limits(int excess, string status)
    {
        var padding = new string('x', ServerLimits.HeadBytes - LastGet.Length - "X: \r\n".Length + excess);
        var fields = string.Concat(Enumerable.Repeat("X: y\r\n", ServerLimits.HeaderFields - 2 + excess));

        Assert.Equal(status, StatusesIn(await Exchange(LastGet.Insert(Get.Length, $"X: {padding}\r\n"))));
        Assert.Equal(status, StatusesIn(await Exchange(LastGet.Insert(Get.Length, fields))));
    }

    [Fact]
    public async Task A_long_name_is_served_and_an_endless_one_refused()
    {
        Assert.Equal("200", StatusesIn(await Exchange($"GET /at/.{s_longName} HTTP/1.0\r\n\r\n")));
        Assert.Equal("414", StatusesIn(await Exchange("GET /" + new string('x', 1_000_000))));
    }

    [Theory]
    [InlineData("HEAD /at/.a HTTP/1.0\r\n\r\n", "200")]
    [InlineData("GET /at/.a HTTP/1.0\r\nIf-None-Match: *\r\n\r\n", "304")]
    public async Task Nothing_follows_the_head_of_an_answer_without_a_body(string sent, string status)
    {
        var reply = await Exchange(sent);

        Assert.Equal(status, StatusesIn(reply));
        Assert.Equal(reply.Length - 4, reply.IndexOf("\r\n\r\n", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/at/.a", "If-Match: \"other\", TAG", "200")]
    [InlineData("/at/.a", "If-Match: *", "200")]
    [InlineData("/at/.a", "If-Match: \"other\"", "412")]
    [InlineData("/at/.a", "If-Match: W/TAG", "412")]
    [InlineData("/at/.a", "If-None-Match: TAG\r\nIf-Match: \"other\"", "412")]
    [InlineData("/at/.a", "If-None-Match: TAG\r\nIf-Match: TAG", "304")]
    [InlineData("/at/.a", "If-None-Match: \"a,*,b\"", "200")]
    [InlineData("/at/*unknown", "If-Match: TAG", "412")]
    [InlineData("/at/.unknown", "If-Match: TAG", "404")]
    [InlineData("/at/.unknown", "If-None-Match: *", "404")]
    public async Task Preconditions_apply_in_order_and_only_to_a_success(string path, string fields, string status)
    {
        var tag = Regex.Match(await Exchange(LastGet), "ETag: (\".+\")").Groups[1].Value;

        var reply = await Exchange($"GET {path} HTTP/1.0\r\n{fields.Replace("TAG", tag)}\r\n\r\n");

        Assert.Equal(status, StatusesIn(reply));
    }

    [Theory]
    [InlineData("127.0.0.1:1", "200")]
    [InlineData("[::1]", "200")]
    [InlineData("LOCALHOST.:80", "200")]
    [InlineData("xri.example", "200")]
    [InlineData("xn--bcher-kva.example:8080", "200")]
    [InlineData("other.example", "421")]
    [InlineData("127.0.0.1.example", "421")]
    [InlineData("", "400")]
    [InlineData(":80", "400")]
    [InlineData("localhost:http", "400")]
    [InlineData("localhost:1:2", "400")]
    [InlineData("user@localhost", "400")]
    [InlineData("localhost/at", "400")]
    [InlineData("::1", "400")]
    [InlineData("[::1", "400")]
    [InlineData("[::1]x", "400")]
    [InlineData("[127.0.0.1]", "400")]
    [InlineData("bücher.example", "400")]
    public async Task It_answers_to_addresses_and_to_the_names_it_was_given(string host, string status)
    {
        Restart(new XriServerOptions { BaseUri = "https://xri.example/", HostNames = ["Bücher.example"] });

        Assert.Equal(status, StatusesIn(await Exchange(LastGet.Replace("localhost", host))));
    }

    [Fact]
    public void On_all_addresses_it_answers_to_any_name_unless_it_was_given_some()
    {
        var everywhere = new XriServerOptions { Address = IPAddress.Any };

        Assert.True(new HostPolicy(everywhere).Allows("other.example"));
        Assert.False(new HostPolicy(everywhere with { HostNames = ["a"] }).Allows("other.example"));
    }

    [IPv6Fact]
    public async Task It_listens_on_IPv6()
    {
        Restart(new XriServerOptions { Address = IPAddress.IPv6Loopback });
        using var resolver = new XriResolver(new XriResolverOptions { Roots = _server.GetRoots(), Cache = null });

        Assert.Equal($"http://[::1]:{_server.Port}/", _server.Uri);
        Assert.Equal("http://a/", (await resolver.ResolveAsync(XriReference.Parse("@a"))).Uri);
        Assert.Equal("::1", _server.Requests.Single().Client);
    }

    [Fact]
    public async Task It_speaks_https_and_outlives_a_client_that_does_not()
    {
        Restart(new XriServerOptions { Certificate = ScriptedServer.Certificate });
        Assert.Equal("", StatusesIn(await Exchange(LastGet)));

        using var client = await Connect();
        await using var secure = new SslStream(client.GetStream(), false, (_, shown, _, _) =>
            ScriptedServer.Certificate.Equals(shown)
        );
        await secure.AuthenticateAsClientAsync("127.0.0.1");

        Assert.StartsWith("https://127.0.0.1:", _server.Uri);
        Assert.Equal("200 200", StatusesIn(await Exchange(secure, Get + "\r\n" + LastGet)));
    }

    [Fact]
    public void A_certificate_needs_its_key()
    {
        var options = new XriServerOptions
        {
            Certificate = X509CertificateLoader.LoadCertificate(ScriptedServer.Certificate.RawData),
        };

        Assert.Equal(XriErrorCode.InvalidCertificate, Assert.Throws<XriException>(() => Restart(options)).Code);
    }

    [Theory]
    [InlineData("")]
    [InlineData(Get)]
    public async Task A_client_that_keeps_it_waiting_is_dropped(string sent)
    {
        Restart(new XriServerOptions { Limits = new ServerLimits { ClientTimeout = TimeSpan.FromMilliseconds(100) } });

        Assert.Equal("", await Exchange(sent));
    }

    [Fact]
    public async Task When_it_is_full_the_longest_idle_connection_makes_room()
    {
        Restart(
            new XriServerOptions
            {
                Limits = new ServerLimits { Connections = 2, ClientTimeout = TimeSpan.FromHours(1) },
            }
        );
        using var oldest = await Connect();
        using var older = await Connect();

        Assert.Equal("200", StatusesIn(await Exchange(LastGet)));
        Assert.Equal("", await Exchange(oldest.GetStream(), ""));
        Assert.Equal("200", StatusesIn(await Exchange(older.GetStream(), LastGet)));
    }

    [Theory]
    [InlineData(256, 16)]
    [InlineData(1024, 312)]
    [InlineData(ulong.MaxValue, 1000)]
    public void Clients_cannot_take_all_the_file_descriptors(ulong descriptors, int connections) =>
        Assert.Equal(connections, ServerLimits.ConnectionsWithin(descriptors));

    [Fact]
    public async Task Stopping_closes_idle_connections_in_silence()
    {
        using var idle = await Connect();
        await Exchange(LastGet);

        _server.Dispose();

        // A reset would throw here.
        Assert.Equal(0, await idle.GetStream().ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task Stopping_lets_an_answer_under_way_get_out()
    {
        var limits = new ServerLimits { Grace = TimeSpan.FromMinutes(1) };
        var sockets = new SocketServer(IPAddress.Loopback, 0, tls: null, limits);
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        sockets.Start(
            async (_, _, stopping) =>
            {
                asked.SetResult();
                await Task.WhenAny(Task.Delay(Timeout.Infinite, stopping));
                await Task.Delay(100, CancellationToken.None);
                return Answer.Text(200, "late");
            }
        );
        using var client = new TcpClient("127.0.0.1", sockets.Port);
        var reply = Exchange(client.GetStream(), Get + "\r\n");

        await asked.Task;
        sockets.Dispose();

        Assert.Matches("(?s)Connection: close.*late", await reply);
    }

    [Fact]
    public async Task The_work_for_a_client_that_disconnects_is_cancelled()
    {
        var cancelled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var sockets = new SocketServer(IPAddress.Loopback, 0, tls: null, new ServerLimits());
        sockets.Start(
            async (_, _, aborted) =>
            {
                await Task.WhenAny(Task.Delay(Timeout.Infinite, aborted));
                cancelled.SetResult();
                return Answer.Text(503, "unwanted");
            }
        );

        using (var client = new TcpClient("127.0.0.1", sockets.Port))
        {
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(Get + "\r\n" + "GET /unfinished"));
        }

        await cancelled.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public async Task Requests_that_arrive_during_a_slow_answer_are_answered_even_after_a_half_close()
    {
        using var sockets = new SocketServer(IPAddress.Loopback, 0, tls: null, new ServerLimits());
        sockets.Start(
            async (request, _, _) =>
            {
                await Task.Delay(20, CancellationToken.None);
                return Answer.Text(200 + request.Target.Length, "slow");
            }
        );
        using var client = new TcpClient("127.0.0.1", sockets.Port) { NoDelay = true };
        var stream = client.GetStream();

        foreach (var target in new[] { "/", "/a", "/ab" })
        {
            var padding = new string('x', 3000);
            await stream.WriteAsync(
                Encoding.ASCII.GetBytes($"GET {target} HTTP/1.1\r\nHost: a\r\nX: {padding}\r\n\r\n")
            );
        }

        client.Client.Shutdown(SocketShutdown.Send);
        using var replies = new StreamReader(stream);

        Assert.Equal("201 202 203", StatusesIn(await replies.ReadToEndAsync()));
    }

    private static string StatusesIn(string replies) =>
        string.Join(" ", Regex.Matches(replies, @"(?m)^HTTP/1\.1 (\d+)").Select(match => match.Groups[1]));

    /// <summary>Sends text, and gives all that comes back until the server closes the connection.</summary>
    private static async Task<string> Exchange(Stream stream, string text)
    {
        using var received = new MemoryStream();
        try
        {
            await stream.WriteAsync(Encoding.UTF8.GetBytes(text));
            await stream.CopyToAsync(received).WaitAsync(TimeSpan.FromMinutes(1));
        }
        catch (IOException)
        {
            // A reset ends the exchange too.
        }

        return Encoding.UTF8.GetString(received.ToArray());
    }

    private async Task<string> Exchange(string text)
    {
        using var client = await Connect();
        return await Exchange(client.GetStream(), text);
    }

    private async Task<TcpClient> Connect()
    {
        var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, _server.Port);
        return client;
    }

    private void Restart(XriServerOptions options)
    {
        _server.Dispose();
        _server = new XriAuthorityServer(s_zone, options);
    }

    private sealed class IPv6FactAttribute : FactAttribute
    {
        public IPv6FactAttribute()
        {
            try
            {
                using var probe = new TcpListener(IPAddress.IPv6Loopback, 0);
                probe.Start();
            }
            catch (SocketException)
            {
                Skip = "This computer has no IPv6 loopback address.";
            }
        }
    }
}
