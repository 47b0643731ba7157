using System.Net;
using System.Text;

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
