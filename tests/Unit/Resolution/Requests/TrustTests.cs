using System.Net;
using System.Text;
using Xri.Engine.Resolution.Requests;

namespace Xri.Tests;

public class TrustTests : ResolverTest
{
    private static readonly XriRequest s_withKey = new()
    {
        Headers = new Dictionary<string, string> { ["X-Key"] = "secret" },
    };

    private readonly ScriptedServer _stranger;

    public TrustTests()
    {
        _stranger = Own(new ScriptedServer());
        _stranger.Otherwise = request =>
            Task.FromResult(
                request["Authorization"] is null ? Reply.Status(401, "WWW-Authenticate: Basic realm=\"r\"") : Leaf()
            );
        Options = Options with { Credential = new NetworkCredential("me", "secret") };
    }

    [Theory]
    [InlineData("=delegated.b")]
    [InlineData("=redirected")]
    [InlineData("=endpoint/doc")]
    [InlineData("=own/leaves")]
    public async Task Credentials_and_headers_do_not_follow_a_descriptor_or_redirect_to_another_origin(string xri)
    {
        Server
            .On("/.delegated", Reply.Descriptor(Xml.Next(_stranger.Url)))
            .On("/.redirected", Reply.Status(302, $"Location: {_stranger.Url}/"))
            .On("/.endpoint", Reply.Descriptor(Xml.Access(_stranger.Url)))
            .On("/.own", Reply.Descriptor(Xml.Access(Server.Url)))
            .On("/leaves", Reply.Status(307, $"Location: {_stranger.Url}/"));

        await Fails(XriErrorCode.AccessDenied, Send(xri, s_withKey));

        Assert.All(_stranger.Requests, request =>
            Assert.Equal((null, null), (request["Authorization"], request["X-Key"]))
        );
        Assert.Contains($"withheld from {_stranger.Url}", Assert.Single(Warnings));
    }

    [Fact]
    public async Task They_go_to_an_origin_that_is_named_as_trusted()
    {
        Server.On("/.a", Reply.Descriptor(Xml.Access(_stranger.Url)));
        Options = Options with { TrustedOrigins = [Server.Url, _stranger.Url + "/any/path"] };

        await Send("=a/doc", s_withKey);

        Assert.Equal(
            ("Basic " + Convert.ToBase64String(Encoding.ASCII.GetBytes("me:secret")), "secret"),
            (_stranger.Requests.Last()["Authorization"], _stranger.Requests.Last()["X-Key"])
        );
        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task And_to_one_that_the_caller_gave()
    {
        Assert.Single(await NewResolver().GetDescriptorsAsync(_stranger.Url));
        Assert.Equal(200, (await Send($"xri://127.0.0.1:{_stranger.Port}/doc")).StatusCode);
    }

    [Fact]
    public async Task Named_origins_replace_the_roots_and_what_the_caller_gave()
    {
        Server.Otherwise = _stranger.Otherwise;
        Options = Options with { TrustedOrigins = [" https://elsewhere.test "] };

        await Fails(XriErrorCode.AccessDenied, Resolve("=a"));
        await Fails(XriErrorCode.AccessDenied, NewResolver().GetDescriptorsAsync(_stranger.Url));

        Assert.All(Server.Requests.Concat(_stranger.Requests), request => Assert.Null(request["Authorization"]));
    }

    [Fact]
    public async Task A_proxy_resolver_is_trusted_like_a_root()
    {
        Options = Options with { ProxyResolver = _stranger.Url };

        await Fails(XriErrorCode.NotADescriptor, Resolve("=a*b"));

        Assert.NotNull(_stranger.Requests.Last()["Authorization"]);
    }

    [Theory]
    [InlineData("If-Match")]
    [InlineData("if-unmodified-since")]
    [InlineData("If")]
    [InlineData("Range")]
    [InlineData("Accept")]
    [InlineData("Accept-Language")]
    [InlineData("Cache-Control")]
    [InlineData("Pragma")]
    public async Task A_header_that_shapes_the_request_goes_to_any_origin(string header)
    {
        Options = Options with { Credential = null };
        Server.On("/.a", Reply.Descriptor(Xml.Access(_stranger.Url)));
        _stranger.On("/doc", Reply.Status(204));

        await Send("=a/doc", Asking("PUT", $"{header}: x"));
        Assert.Empty(Warnings);
        await Send("=a/doc", Asking("PUT", $"{header}: x", "X-Key: secret"));

        Assert.All(_stranger.Requests, request => Assert.Equal(("x", null), (request[header], request["X-Key"])));
    }

    [Theory]
    [InlineData(false, "The header Cookie was", "Cookie: c")]
    [InlineData(false, "The headers Iffy, Acceptance were", "Iffy: a", "Acceptance: b")]
    [InlineData(true, "Credentials were")]
    [InlineData(true, "Credentials and headers (Authorization) were", "Authorization: a")]
    public async Task The_warning_names_what_was_withheld(bool hasLogin, string withheld, params string[] headers)
    {
        Options = Options with
        {
            Credential = hasLogin ? Options.Credential : null,
            Adviser = remedy => $"{remedy.Name} {remedy.Subject}",
        };
        Server.On("/.a", Reply.Descriptor(Xml.Access(_stranger.Url)));

        await Fails(XriErrorCode.AccessDenied, Send("=a/doc", Asking("GET", headers)));

        var origin = _stranger.Url;
        Assert.Equal(
            [$"{withheld} withheld from {origin}, which is not a trusted origin. TrustOrigin {origin}"],
            Warnings
        );
    }

    [Fact]
    public async Task A_callers_header_replaces_ours_and_leaves_the_others()
    {
        Server.On("/.a", Reply.Descriptor(Xml.Access(Server.Url))).On("/doc", Reply.Status(204));
        Options = Options with { UserAgent = "Audit/2 (ops)" };

        await Send(
            "=a/doc",
            new XriRequest { MediaType = "*/*", Headers = Asking("GET", "accept: a/b", "X: y").Headers }
        );
        await Send("=a/doc", new XriRequest { MediaType = "*/*", Headers = Asking("GET", "User-Agent: own").Headers });

        Assert.Equal(
            [("a/b", "Audit/2 (ops)"), ("*/*", "own")],
            Server.Requests.Where(r => r.Target == "/doc").Select(r => (r["Accept"], r["User-Agent"]))
        );
    }

    [Fact]
    public async Task A_local_answer_needs_no_https_and_touches_neither_network_nor_cache()
    {
        var body = Encoding.UTF8.GetBytes(Xml.V1(Xml.Access(Endpoint)));
        var answer = new LocalAnswer(200, [new("cache-control", "max-age=60")], body);
        Options = Options with { RequireHttps = true, LocalAnswers = url => url == Server.Url + "/.a" ? answer : null };

        Assert.Equal(FakeClock.Start.AddSeconds(60), (await Resolve("=a")).Expires);
        await Fails(XriErrorCode.HttpsRequired, Resolve("=b"));

        Assert.Equal((0, 0), (Server.Requests.Count, Cache.List().Count));
    }

    [Theory]
    [InlineData("=next.b")]
    [InlineData("=redirected")]
    [InlineData("=next/doc")]
    public async Task RequireHttps_covers_every_hop(string xri)
    {
        var secure = Own(new ScriptedServer(https: true));
        secure
            .On("/.next", Reply.Descriptor(Xml.Next(Server.Url) + Xml.Access(Server.Url)))
            .On("/.redirected", Reply.Status(301, $"Location: {Server.Url}/"));
        UseRoot(secure.Url);
        Options = Options with { RequireHttps = true };

        await Fails(XriErrorCode.HttpsRequired, Send(xri));

        Assert.Empty(Server.Requests);
    }
}
