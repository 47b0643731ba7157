namespace Xri.Tests;

public class ReplyHeaderTests : EndpointTest
{
    [Theory]
    [InlineData("HTTP/1.1 200 OK", "Content-Length: 2", "Content-Length: 5")]
    [InlineData("HTTP/1.1 200 OK", "Content-Length: 5, 2")]
    [InlineData("HTTP/1.1 200 OK", "Content-Length: -5")]
    [InlineData("HTTP/1.1 200 OK", "Content-Length: five")]
    [InlineData("HTTP/1.1 200 OK", "Content-Length:")]
    [InlineData("HTTP/1.1 200 OK", "Content-Length: 99999999999999999999")]
    [InlineData("HTTP/1.1 301 Moved", "Location: /y", "Content-Length: 2", "Content-Length: 5")]
    [InlineData("HTTP/1.1 200 OK", "Transfer-Encoding: gzip")]
    [InlineData("HTTP/1.1 200 OK", "Transfer-Encoding: identity", "Content-Length: 2")]
    [InlineData("HTTP/1.0 200 OK", "Transfer-Encoding: identity")]
    public async Task A_reply_whose_length_is_in_doubt_is_refused_and_not_cached(params string[] lines)
    {
        Server.On("/x", Hello(lines));

        await Fails(XriErrorCode.IncompleteResponse, Send("=a/x"));

        Assert.DoesNotContain(Cache.List(), entry => entry.Uri.EndsWith("/x", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_lines_of_a_list_are_joined_whatever_their_case_and_whatever_stands_between()
    {
        Server.On("/x", Hello(["HTTP/1.1 200 OK", "X-A: 1", "X-B: 2", "x-a: 3", "Content-Length: 5"]));

        var headers = (await Send("=a/x")).Headers;

        Assert.Equal(("1, 3", "2"), (headers["x-A"], headers["X-B"]));
    }

    [Theory]
    [InlineData("Content-Length: 5", "Content-Length: 5")]
    [InlineData("Content-Length: 5, 5")]
    public async Task A_length_that_is_only_repeated_holds(params string[] lines)
    {
        Server.On("/x", Hello(["HTTP/1.1 200 OK", .. lines]) with { Hangs = true });
        Options = Options with { Timeout = TimeSpan.FromSeconds(20) };
        Assert.Equal("hello"u8.ToArray(), (await Send("=a/x")).GetBytes());
    }

    [Theory]
    [InlineData("Mon, 01 Jan 0001 00:00:00 GMT", "Fri, 31 Dec 9999 23:59:59 GMT", 3)]
    [InlineData("Fri, 31 Dec 9999 23:59:59 GMT", "Mon, 01 Jan 0001 00:00:00 GMT", 1)]
    public async Task Dates_at_the_ends_of_time_fail_only_their_request(string retryAfter, string date, int requests)
    {
        Server.On("/x", Reply.Status(503, $"Retry-After: {retryAfter}", $"Date: {date}"));

        await Fails(XriErrorCode.HttpError, Send("=a/x"));

        Assert.Equal(requests, CountOf("/x"));
    }

    [Theory]
    [InlineData("Basic")]
    [InlineData("Digest nonce=")]
    [InlineData("Digest realm=\"é\", nonce=\"\0\", algorithm=none")]
    [InlineData("Digest realm=\"é\", nonce=\"é\", qop=auth")]
    [InlineData("NTLM ?")]
    [InlineData("NTLM YQ")]
    [InlineData("NTLM YQ==")]
    public async Task A_malformed_challenge_fails_only_its_request(string challenge)
    {
        var endpoint = Own(new ScriptedServer { KeepsAlive = true });
        endpoint.On("/.a", Reply.Raw($"HTTP/1.1 401 No\r\nWWW-Authenticate: {challenge}\r\nContent-Length: 0\r\n\r\n"));
        UseRoot(endpoint.Url);
        Options = Options with { Credential = new("user", "password") };

        await Assert.ThrowsAsync<XriException>(() => Resolve("=a"));
    }

    [Fact]
    public void Any_mix_of_headers_keeps_the_law()
    {
        int[] statuses = [200, 204, 206, 301, 304, 307, 401, 404, 407, 429, 503, 999];
        var names = (
            "Age Cache-Control Connection Content-Encoding Content-Length Content-Location Content-Type Date ETag "
            + "Expires Last-Modified Location Pragma Retry-After Transfer-Encoding Vary X-XRI-Canonical"
        ).Split(' ');
        var values = (
            "|0|2|5|-1|5, 2|2147483648|99999999999999999999|*|\"|,|\0|a\rb|é|gzip|br|chunked|close|max-age=60|"
            + "max-age=99999999999|no-cache=\"a, b|Mon, 01 Jan 0001 00:00:00 GMT|Fri, 31 Dec 9999 23:59:59 GMT|"
            + "Tuesday, 29-Feb-00 00:00:00 GMT|text/xml; charset=utf-7|;charset=|//|http://|http://[|//a:99999|../%|"
            + "http://xn--/|http://\u200d/|xri:|xri:(|xri://b.test"
        ).Split('|');
        var random = new Random(9110);
        for (var round = 0; round < 500; round++)
        {
            var lines = random.GetItems(names, 5).Select(name => $"{name}: {random.GetItems(values, 1)[0]}");
            var reply = Hello([$"HTTP/1.1 {random.GetItems(statuses, 1)[0]} Any", .. lines]).Bytes;

            var broken = Record.Exception(() => Laws.HttpReply(reply));

            Assert.True(broken is null, $"{System.Text.Encoding.UTF8.GetString(reply)}\n{broken}");
        }
    }

    private static Reply Hello(string[] lines) =>
        Reply.Raw($"{string.Join("\r\n", lines)}\r\n{Cacheable}\r\n\r\nhello");
}
