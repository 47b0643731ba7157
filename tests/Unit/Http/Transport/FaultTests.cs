using System.IO.Compression;
using System.Text;

namespace Xri.Tests;

public class FaultTests : ResolverTest
{
    private const string Cacheable = "Cache-Control: max-age=600";

    private static readonly Dictionary<string, (Reply Reply, XriErrorCode Code)> s_faults = new()
    {
        ["silence"] = (Reply.Silence, XriErrorCode.Timeout),
        ["stalled body"] = (
            Reply.Raw("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n<Id", hangs: true),
            XriErrorCode.Timeout
        ),
        ["truncated body"] = (
            Reply.Raw($"HTTP/1.1 200 OK\r\n{Cacheable}\r\nContent-Length: 999\r\n\r\n{Xml.V1("")}"),
            XriErrorCode.IncompleteResponse
        ),
        ["not HTTP"] = (Reply.Raw("220 mail ready\r\n"), XriErrorCode.IncompleteResponse),
        ["damaged gzip"] = (Reply.Text("not gzip at all", "Content-Encoding: gzip"), XriErrorCode.IncompleteResponse),
        ["damaged Brotli"] = (Reply.Text("not Brotli at all", "Content-Encoding: br"), XriErrorCode.IncompleteResponse),
        ["redirect loop"] = (Reply.Status(302, "Location: /.bad"), XriErrorCode.RedirectLoop),
        ["redirect to a file"] = (Reply.Status(302, "Location: file:///none"), XriErrorCode.UnsupportedScheme),
        ["redirect to nowhere"] = (Reply.Status(302), XriErrorCode.HttpError),
        ["unasked 304"] = (Reply.Status(304), XriErrorCode.HttpError),
        ["404"] = (Reply.Status(404), XriErrorCode.NameNotFound),
        ["500"] = (Reply.Status(500), XriErrorCode.HttpError),
        ["sign-in page"] = (Reply.Text("<html><body><input name=user>", Cacheable), XriErrorCode.NotADescriptor),
        ["empty body"] = (Reply.Text("", Cacheable), XriErrorCode.EmptyDescriptor),
        ["malformed XML"] = (Reply.Descriptor("<Resolved>", Cacheable), XriErrorCode.MalformedXml),
        ["DTD"] = (Reply.Text("<!DOCTYPE a [<!ENTITY a 'a'>]>" + Xml.V1("&a;"), Cacheable), XriErrorCode.DtdProhibited),
        ["oversized"] = (Reply.Descriptor(new string(' ', 1 << 20), Cacheable), XriErrorCode.DescriptorTooLarge),
        ["compression bomb"] = (
            Reply.With(200, Gzip(new byte[50 << 20]), "Content-Encoding: gzip"),
            XriErrorCode.DescriptorTooLarge
        ),
        ["unlabelled bomb"] = (Reply.With(200, Gzip(new byte[50 << 20])), XriErrorCode.DescriptorTooLarge),
        ["expired"] = (
            Reply.Descriptor("<Expires>2029-12-31T23:59:59Z</Expires>", Cacheable),
            XriErrorCode.DescriptorExpired
        ),
        ["the other version"] = (Reply.Xrds("", Cacheable), XriErrorCode.NotADescriptor),
    };

    public static TheoryData<string> Faults => [.. s_faults.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_fault_is_one_clear_error_is_not_cached_and_spares_the_rest(string fault)
    {
        var (reply, code) = s_faults[fault];
        Options = Options with { Timeout = TimeSpan.FromSeconds(code == XriErrorCode.Timeout ? 2 : 60) };
        Server.On("/.bad", reply).On("/.good", Leaf());
        var resolver = NewResolver();

        var failure = await Fails(code, resolver.ResolveAsync(Parse("=bad")));

        Assert.Contains("'=bad' at '.bad'", failure.Message);
        Assert.Contains(failure.Uri, failure.Message);
        Assert.Empty(Cache.List());
        Assert.Equal(Endpoint, (await resolver.ResolveAsync(Parse("=good"))).Uri);
    }

    [Fact]
    public async Task Sub_segments_left_without_a_next_authority_are_an_error()
    {
        Server.On("/.a", Leaf());
        Assert.Equal(".b", (await Fails(XriErrorCode.NoNextAuthority, Resolve("=a.b"))).SubSegment);
    }

    [Fact]
    public async Task An_untrusted_certificate_is_a_TLS_failure()
    {
        Options = Options with { ValidateCertificate = null };
        UseRoot(Own(new ScriptedServer(https: true)).Url);
        await Fails(XriErrorCode.TlsFailure, Resolve("=a"));
    }

    [Fact]
    public async Task Redirects_are_limited_to_ten()
    {
        Server.Otherwise = request => Task.FromResult(Reply.Status(307, $"Location: {request.Target}x"));
        Server.On("/.a" + new string('x', 10), Leaf());

        Assert.Equal(11, (await Resolve("=a")).Steps.Count);
        await Fails(XriErrorCode.TooManyRedirects, Resolve("=b"));
    }

    [Fact]
    public async Task A_gzipped_descriptor_reads_like_a_clean_one()
    {
        Server.On(
            "/.a",
            Reply.With(
                200,
                Gzip(Encoding.Unicode.GetBytes("\uFEFF" + Xml.V1(Xml.Access(Endpoint)))),
                "Content-Encoding: gzip"
            )
        );
        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);
    }

    [Fact]
    public async Task Mirrors_are_tried_in_order()
    {
        var dead = Own(new ClosedPort());
        Server
            .On(
                "/.a",
                Reply.Descriptor(Xml.Next("ftp://skipped/", dead.Url, Server.Url + "/broken", Server.Url + "/good"))
            )
            .On("/broken/.b", Reply.Text("<"))
            .On("/good/.b", Leaf());

        Assert.Equal(
            [null, "ConnectionFailed", "MalformedXml", null],
            (await Resolve("=a.b")).Steps.Select(step => step.Error)
        );
        Assert.Contains(
            $"'{dead.Url}/.c' (ConnectionFailed)",
            (await Fails(XriErrorCode.NameNotFound, Resolve("=a.c"))).Message
        );
    }

    [Fact]
    public async Task Transient_failures_are_retried_with_backoff_and_Retry_After()
    {
        Options = Options with { MaximumRetryCount = 4 };
        Server.On(
            "/.a",
            Reply.Status(503),
            Reply.Raw("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n"),
            Reply.Status(429, "Retry-After: 7"),
            Reply.Status(503, "Date: Tue, 01 Jan 2030 00:00:00 GMT", "Retry-After: Tue, 01 Jan 2030 00:00:09 GMT"),
            Leaf()
        );

        await Resolve("=a");

        Assert.Equal([0.2, 0.4, 7, 9], Clock.Delays.Select(delay => delay.TotalSeconds));
    }

    [Theory]
    [InlineData(503, "Retry-After: 3600", 1)]
    [InlineData(403, "X: y", 1)]
    [InlineData(502, "X: y", 3)]
    public async Task Retries_end(int status, string header, int requests)
    {
        Server.On("/.a", Reply.Status(status, header));

        Assert.Equal(status, (await Assert.ThrowsAsync<XriException>(() => Resolve("=a"))).StatusCode);
        Assert.Equal(requests, Server.Requests.Count);
    }

    [Fact]
    public async Task A_silent_endpoint_costs_a_batch_a_few_time_outs_and_is_tried_again_later()
    {
        Options = Options with { Timeout = TimeSpan.FromSeconds(1), ThrottleLimit = 4 };
        Server.Otherwise = _ => Task.FromResult(Reply.Silence);
        var resolver = NewResolver();

        await Task.WhenAll(
            Enumerable.Range(0, 1000).Select(i => Fails(XriErrorCode.Timeout, resolver.ResolveAsync(Parse($"=n{i}"))))
        );
        Assert.InRange(Server.Requests.Count, 0, 8);

        Server.On("/.back", Leaf());
        Clock.Advance(31);
        Assert.Equal(Endpoint, (await resolver.ResolveAsync(Parse("=back"))).Uri);
    }

    [Fact]
    public async Task A_refusing_endpoint_is_not_tried_for_every_XRI()
    {
        var attempts = 0;
        UseRoot(Own(new ClosedPort()).Url);
        Options = Options with { Trace = _ => attempts++ };
        var resolver = NewResolver();

        for (var i = 0; i < 50; i++)
        {
            await Fails(XriErrorCode.ConnectionFailed, resolver.ResolveAsync(Parse($"=n{i}")));
        }

        Assert.Equal(3, attempts);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
