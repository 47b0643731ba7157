using System.IO.Compression;
using System.Text;

namespace Xri.Tests;

public class BodyTests : EndpointTest
{
    private static readonly byte[] s_content = Encoding.ASCII.GetBytes(string.Join(" ", Enumerable.Range(0, 30)));

    public static TheoryData<string> Formats => ["gzip", "two gzip members", "zlib", "raw deflate", "br"];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_compressed_body_is_whole_or_an_error(string format)
    {
        Options = Options with { MaximumRetryCount = 0 };
        var (coding, packed) = Pack(format, s_content);
        var resolver = NewResolver();

        Server.On("/x", Reply.With(200, packed, $"Content-Encoding: {coding}"));
        var response = await Fetch();
        Assert.Equal(s_content, response.GetBytes());
        Assert.DoesNotContain("Content-Encoding", response.Headers.Keys);
        Assert.DoesNotContain("Content-Length", response.Headers.Keys);

        foreach (
            var length in new[] { 1, 5, packed.Length - 30, packed.Length - 8, packed.Length - 4, packed.Length - 1 }
        )
        {
            Server.On("/x", Reply.With(200, packed[..length], $"Content-Encoding: {coding}"));
            await Fails(XriErrorCode.IncompleteResponse, Fetch());
        }

        Task<XriResponse> Fetch() => resolver.SendAsync(Parse("=a/x"), new XriRequest());
    }

    [Theory]
    [InlineData("HEAD", "Content-Length: 999999999999")]
    [InlineData("GET", "Content-Length: 0")]
    [InlineData("GET", "Connection: close")]
    public async Task An_absent_body_is_neither_truncated_nor_too_large(string method, string header)
    {
        Server.On("/x", Reply.Raw($"HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n{header}\r\n\r\n"));

        Assert.Empty((await Send("=a/x", Asking(method))).GetBytes());
    }

    [Fact]
    public async Task A_range_is_asked_for_uncompressed_and_comes_as_it_was_sent()
    {
        Server.On("/x", Reply.With(206, [0x1F, 0x8B, 8], "Content-Encoding: gzip"));

        var response = await Send("=a/x", Asking("GET", "Range: bytes=0-2"));

        Assert.Equal([0x1F, 0x8B, 8], response.GetBytes());
        Assert.Equal(
            (null, "gzip, deflate, br"),
            (Last["Accept-Encoding"], Server.Requests.First()["Accept-Encoding"])
        );
    }

    [Fact]
    public async Task A_body_that_is_declared_too_large_is_refused_before_it_comes()
    {
        Server.On("/x", Reply.Raw($"HTTP/1.1 200 OK\r\nContent-Length: {(256 << 20) + 1}\r\n\r\n"));

        var failure = await Fails(XriErrorCode.ResponseTooLarge, Send("=a/x"));

        Assert.Equal((HttpRemedies.WriteToFile, 200), (failure.Remedy, failure.StatusCode));
        Assert.Contains("256 MiB", failure.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_descriptor_may_be_exactly_as_large_as_the_limit(bool declaresLength)
    {
        var padding = (1 << 20) - Encoding.UTF8.GetByteCount(Xml.V1(""));
        Server.On("/.fits", Padded(padding)).On("/.over", Padded(padding + 1));

        await Resolve("=fits");
        await Fails(XriErrorCode.DescriptorTooLarge, Resolve("=over"));

        Reply Padded(int spaces)
        {
            var xml = Xml.V1(new string(' ', spaces));
            return declaresLength ? Reply.Text(xml) : Reply.Raw($"HTTP/1.1 200 OK\r\n\r\n{xml}");
        }
    }

    [Theory]
    [InlineData("application/xml", "<?xml version='1.0' encoding='ISO-8859-1'?><é/>", "iso-8859-1")]
    [InlineData("image/svg+xml", "<?xml version=\"1.0\" encoding = \"windows-1252\"?><é/>", "iso-8859-1")]
    [InlineData("text/xml; charset=utf-8", "<?xml version='1.0' encoding='ISO-8859-1'?><é/>", "utf-8")]
    [InlineData("text/xml", "<?xml version='1.0' encoding='UTF-16'?><é/>", "utf-8")]
    [InlineData("text/plain; charset=utf8", "é", "utf-8")]
    [InlineData("text/plain; charset=\"UTF8\"", "é", "utf-8")]
    [InlineData("text/plain; charset=no-such", "é", "utf-8")]
    [InlineData("application/problem+json", "\"é\"", "utf-8")]
    public async Task Text_is_decoded_as_it_is_labelled(string type, string text, string encoding)
    {
        Server.On("/x", Reply.With(200, Encoding.GetEncoding(encoding).GetBytes(text), $"Content-Type: {type}"));

        Assert.Equal(text, (await Send("=a/x")).Content);
    }

    [Theory]
    [InlineData("é", null, "text/plain; charset=utf-8", "Ã©")]
    [InlineData("é", "a/b; charset=utf8", "a/b; charset=utf8", "Ã©")]
    [InlineData("é", "a/b; charset=utf-16", "a/b; charset=utf-16", "ÿþé\0")]
    [InlineData("é", "a/b; charset=UTF-16BE", "a/b; charset=UTF-16BE", "\0é")]
    [InlineData("<?xml encoding='latin1'?>é", null, "text/plain; charset=iso-8859-1", "<?xml encoding='latin1'?>é")]
    [InlineData("<?xml encoding='latin1'?>é", "text/xml", "text/xml", "<?xml encoding='latin1'?>é")]
    [InlineData("<?xml encoding='latin1'?>é", "a/b;charset=utf-8", "a/b;charset=utf-8", "<?xml encoding='utf-8'?>Ã©")]
    public void Text_is_sent_in_the_encoding_that_is_declared(string text, string type, string sentType, string bytes)
    {
        var body = new XriTextBody(text, type);

        Assert.Equal((sentType, bytes), (body.ContentType, Encoding.Latin1.GetString([.. body.Bytes])));
    }

    [Theory]
    [InlineData("<?xml encoding='latin1'?>Ω", null)]
    [InlineData("a", "text/plain; charset=no-such")]
    public void Text_that_its_encoding_cannot_hold_is_refused(string text, string type) =>
        Assert.Equal(XriErrorCode.InvalidEncoding, Assert.Throws<XriException>(() => new XriTextBody(text, type)).Code);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_download_that_is_stopped_leaves_the_old_file_and_no_other(bool byDisposal)
    {
        var folder = Own(new TempFolder());
        var progress = new TaskCompletionSource<(long, long?)>(TaskCreationOptions.RunContinuationsAsynchronously);
        var request = new XriRequest
        {
            OutFile = folder.Write("out", "old"),
            Progress = (received, total) => progress.TrySetResult((received, total)),
        };
        Server.On("/x", Reply.Raw("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\npart", hangs: true));
        using var stop = new CancellationTokenSource();
        var resolver = NewResolver();
        var download = resolver.SendAsync(Parse("=a/x"), request, cancellationToken: stop.Token);
        Assert.Equal((4, 9), await progress.Task);

        Action halt = byDisposal ? resolver.Dispose : stop.Cancel;
        halt();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => download);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Theory]
    [InlineData(404)]
    [InlineData(503)]
    public async Task An_errors_body_comes_with_its_failure_and_stays_out_of_the_file(int status)
    {
        var path = Own(new TempFolder()).Write("out", "old");
        Server.On("/x", Reply.With(status, "why"u8.ToArray(), "Content-Type: text/plain"));

        var failure = await Assert.ThrowsAsync<XriResponseException>(() =>
            Send("=a/x", new XriRequest { OutFile = path })
        );

        Assert.Equal(
            (XriErrorCode.HttpError, status, "why"),
            (failure.Code, failure.StatusCode, failure.Response.Content)
        );
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public async Task An_errors_broken_body_does_not_hide_its_status()
    {
        Server.On("/x", Reply.Raw($"HTTP/1.1 403 No\r\n{Cacheable}\r\nContent-Length: 9\r\n\r\npart"));

        await Fails(XriErrorCode.AccessDenied, Send("=a/x"));
        await Fails(XriErrorCode.IncompleteResponse, Send("=a/x", new XriRequest { SkipHttpErrorCheck = true }));
    }

    [Theory]
    [InlineData(404, "/1/x")]
    [InlineData(503, "/2/x")]
    public async Task An_error_can_be_the_response_once_retries_and_other_endpoints_have_had_their_turn(
        int status,
        string last
    )
    {
        var path = Own(new TempFolder()).Write("out", "old");
        Server.On("/.two", Reply.Descriptor(Xml.Access(Server.Url + "/1", Server.Url + "/2")));
        Server.Otherwise = request => Task.FromResult(Reply.With(status, Encoding.ASCII.GetBytes(request.Target)));

        var response = await Send("=two/x", new XriRequest { SkipHttpErrorCheck = true, OutFile = path });

        Assert.Equal(
            (status, Server.Url + "/1/x", "/1/x"),
            (response.StatusCode, response.Uri, File.ReadAllText(path))
        );
        Assert.Equal(last, Last.Target);
    }

    [Fact]
    public async Task A_name_that_does_not_resolve_is_an_error_even_then()
    {
        await Fails(XriErrorCode.NameNotFound, Send("=none/x", new XriRequest { SkipHttpErrorCheck = true }));
    }

    private static (string Coding, byte[] Bytes) Pack(string format, byte[] content)
    {
        if (format == "two gzip members")
        {
            return ("x-gzip", [.. Pack("gzip", content[..9]).Bytes, .. Pack("gzip", content[9..]).Bytes]);
        }

        var packed = new MemoryStream();
        using (
            Stream packer = format switch
            {
                "gzip" => new GZipStream(packed, CompressionLevel.Optimal),
                "zlib" => new ZLibStream(packed, CompressionLevel.Optimal),
                "br" => new BrotliStream(packed, CompressionLevel.Optimal),
                _ => new DeflateStream(packed, CompressionLevel.Optimal),
            }
        )
        {
            packer.Write(content);
        }

        return (format is "gzip" or "br" ? format : "Deflate", packed.ToArray());
    }
}
