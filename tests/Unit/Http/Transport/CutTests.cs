using System.Net;
using System.Net.Security;
using System.Net.Sockets;

namespace Xri.Tests;

/// <summary>An exchange that is cut short at any stage, in any way.</summary>
public class CutTests : EndpointTest
{
    private static readonly Reply s_keptAlive = Reply.Raw("HTTP/1.1 204 Fine\r\n\r\n");

    /// <summary>The last thing that the server does before the cut.</summary>
    public enum Stage
    {
        Accepts,
        ReadsClientHello,
        ShakesHands,
        ReadsFirstByte,
        ReadsRequest,
        SendsStatusLine,
        SendsHeaders,
        SendsHalfOfBody,
    }

    public enum Cut
    {
        Close,
        Reset,
        BytesThatAreNotTls,
        Silence,
    }

    public static TheoryData<Stage, Cut> Cuts()
    {
        TheoryData<Stage, Cut> cuts = new() { { Stage.Accepts, Cut.Silence }, { Stage.ReadsRequest, Cut.Silence } };
        foreach (var stage in Enum.GetValues<Stage>())
        {
            cuts.Add(stage, Cut.Close);
            cuts.Add(stage, Cut.Reset);
            cuts.Add(stage, Cut.BytesThatAreNotTls);
        }

        return cuts;
    }

    [Theory]
    [MemberData(nameof(Cuts))]
    public async Task A_write_goes_to_the_next_endpoint_only_if_none_of_it_was_sent(Stage stage, Cut cut)
    {
        var first = Own(new CuttingServer(stage, cut));
        Server.On("/.two", Reply.Descriptor(Xml.Access(first.Url, Server.Url))).On("/x", Reply.Status(204));
        Options = Options with { Timeout = TimeSpan.FromSeconds(cut == Cut.Silence ? 3 : 60) };

        var failure = await Record.ExceptionAsync(() => Send("=two/x", new XriRequest { Method = "POST", Body = [1] }));

        var wasNotSent = stage < Stage.ShakesHands;
        Assert.True(failure is null or XriException, failure?.ToString());
        Assert.Equal((1, wasNotSent ? 1 : 0, wasNotSent), (first.Connections, CountOf("/x"), failure is null));
        if (stage is >= Stage.ShakesHands and < Stage.SendsHeaders)
        {
            Assert.Contains("may have carried out the POST", failure.Message);
        }
    }

    [Theory]
    [InlineData(Cut.Close)]
    [InlineData(Cut.Reset)]
    [InlineData(Cut.BytesThatAreNotTls)]
    public async Task A_read_that_gets_no_answer_is_sent_as_often_as_the_retry_count_says(Cut cut)
    {
        var root = Own(new CuttingServer(Stage.ReadsRequest, cut));
        UseRoot(root.Url);

        await Fails(XriErrorCode.IncompleteResponse, Resolve("=a"));

        Assert.Equal(3, root.Connections);
    }

    [Theory]
    [InlineData("GET", 2)]
    [InlineData("POST", 1)]
    public async Task Only_a_read_is_sent_again_when_a_used_connection_closes_and_only_once(string method, int count)
    {
        var endpoint = Own(new ScriptedServer { KeepsAlive = true }).On("/x", Reply.Raw(""));
        endpoint.OnAsync("/open", async _ =>
        {
            await endpoint.WaitForRequestsAsync(4);
            return s_keptAlive;
        });
        Server.On("/.b", Reply.Descriptor(Xml.Access(endpoint.Url)));
        Options = Options with { MaximumRetryCount = 0 };
        var resolver = NewResolver();
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => resolver.SendAsync(Parse("=b/open"), Asking("HEAD"))));

        await Fails(XriErrorCode.IncompleteResponse, resolver.SendAsync(Parse("=b/x"), Asking(method)));

        Assert.Equal(count, endpoint.Targets.Count(target => target == "/x"));
    }

    [Theory]
    [InlineData("GET", "1.1")]
    [InlineData("POST", "1.0")]
    public async Task Connections_that_serve_one_request_fail_no_later_one(string method, string version)
    {
        var endpoint = Own(new ScriptedServer { HangsUpOnReuse = true }).On("/x", Reply.Status(204));
        endpoint.OnAsync("/open", async _ =>
        {
            await endpoint.WaitForRequestsAsync(4);
            return Reply.Raw($"HTTP/{version} 204 Fine\r\n\r\n");
        });
        Server.On("/.b", Reply.Descriptor(Xml.Access(endpoint.Url)));
        Options = Options with { MaximumRetryCount = 0 };
        var resolver = NewResolver();
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => resolver.SendAsync(Parse("=b/open"), Asking("HEAD"))));

        Assert.Equal(204, (await resolver.SendAsync(Parse("=b/x"), Asking(method))).StatusCode);
    }

    [Fact]
    public async Task A_write_that_was_challenged_and_then_cut_goes_nowhere_else()
    {
        Server.On("/.two", Reply.Descriptor(Xml.Access(Server.Url + "/1", Server.Url + "/2")));
        Server.On("/1/x", Reply.Status(401, "WWW-Authenticate: Basic realm=\"r\""), Reply.Raw(""));
        Options = Options with { Credential = new NetworkCredential("me", "secret") };

        await Fails(XriErrorCode.IncompleteResponse, Send("=two/x", new XriRequest { Method = "PUT", Body = [65] }));

        Assert.Equal(["/.two", "/1/x", "/1/x"], Server.Targets);
        Assert.Equal("A", Last.Body);
    }

    private sealed class CuttingServer : IDisposable
    {
        private static readonly string[] s_reply = ["HTTP/1.1 200 OK\r\n", "Content-Length: 2\r\n\r\n", "a"];

        private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
        private readonly List<Socket> _sockets = [];

        public CuttingServer(Stage stage, Cut cut)
        {
            _listener.Start();
            _ = Task.Run(() => ServeAsync(stage, cut));
        }

        public string Url => $"https://{_listener.LocalEndpoint}";

        public int Connections => _sockets.Count;

        public void Dispose()
        {
            _listener.Dispose();
            _sockets.ForEach(socket => socket.Dispose());
        }

        private static async Task PlayUntilAsync(Stage stage, Stream raw)
        {
            var buffer = new byte[16 * 1024];
            if (stage < Stage.ShakesHands)
            {
                await raw.ReadAtLeastAsync(buffer, stage == Stage.Accepts ? 0 : 1);
                return;
            }

            var tls = new SslStream(raw);
            await tls.AuthenticateAsServerAsync(ScriptedServer.Certificate);
            if (stage > Stage.ShakesHands)
            {
                await tls.ReadAtLeastAsync(buffer.AsMemory(0, stage == Stage.ReadsFirstByte ? 1 : buffer.Length), 1);
            }

            foreach (var part in s_reply.Take(stage - Stage.ReadsRequest))
            {
                await tls.WriteAsync(Reply.Raw(part).Bytes);
            }
        }

        private async Task ServeAsync(Stage stage, Cut cut)
        {
            while (true)
            {
                var socket = await _listener.AcceptSocketAsync();
                _sockets.Add(socket);
                await PlayUntilAsync(stage, new NetworkStream(socket));
                switch (cut)
                {
                    case Cut.Close:
                        socket.Shutdown(SocketShutdown.Send);
                        break;
                    case Cut.Reset:
                        socket.Close(timeout: 0);
                        break;
                    case Cut.BytesThatAreNotTls:
                        await socket.SendAsync(Reply.Status(500).Bytes);
                        socket.Shutdown(SocketShutdown.Send);
                        break;
                }
            }
        }
    }
}
