using System.Net;

namespace Xri.Tests;

/// <summary>The scripted server plays the proxy, so the origins' names are never looked up.</summary>
public class ProxyTests : ResolverTest
{
    private const string Login = "Basic bWU6aHVudGVyQDI=";

    private static readonly Reply s_challenge = Reply.Status(407, "Proxy-Authenticate: Basic realm=\"p\"");

    private Uri ProxyWithLogin => new($"http://me:hunter%402@127.0.0.1:{Server.Port}");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_proxys_login_comes_from_the_credential_or_else_from_its_URL(bool isInUrl)
    {
        UseRoot("http://root.test");
        Server.Otherwise = request => Task.FromResult(request["Proxy-Authorization"] == Login ? Leaf() : s_challenge);
        Options = isInUrl
            ? Options with
            {
                Proxy = ProxyWithLogin,
            }
            : Options with
            {
                Proxy = new Uri($"http://old:old@127.0.0.1:{Server.Port}"),
                ProxyCredential = new NetworkCredential("me", "hunter@2"),
            };

        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);
    }

    [Theory]
    [InlineData("http", 407, XriErrorCode.AccessDenied)]
    [InlineData("https", 407, XriErrorCode.AccessDenied)]
    [InlineData("https", 403, XriErrorCode.AccessDenied)]
    [InlineData("https", 502, XriErrorCode.ConnectionFailed)]
    public async Task A_proxys_refusal_is_named_and_shows_no_password(string scheme, int status, XriErrorCode code)
    {
        var trace = new List<string>();
        UseRoot($"{scheme}://root.test");
        Server.Otherwise = _ => Task.FromResult(status == 407 ? s_challenge : Reply.Status(status));
        Options = Options with { Proxy = ProxyWithLogin, Trace = trace.Add };

        var failure = await Fails(code, Resolve("=a"));

        Assert.DoesNotContain("hunter", $"{failure} {string.Concat(trace)} {Options}");
        Assert.Equal(status == 407 ? HttpRemedies.ProvideProxyCredential : null, failure.Remedy);
        Assert.Equal(code == XriErrorCode.AccessDenied ? 1 : 3, trace.Count);
    }

    [Fact]
    public async Task Nor_does_a_URL_that_is_refused_show_its_password()
    {
        Server.On("/.a", Reply.Status(302, "Location: ftp://me:hunter2@files.test/a:b@c"));

        var failure = await Fails(XriErrorCode.UnsupportedScheme, Resolve("=a"));

        Assert.Equal("ftp://***@files.test/a:b@c", failure.Uri);
        Assert.DoesNotContain("hunter", failure.Message);
    }
}
