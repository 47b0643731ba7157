using System.Net;

namespace Xri.Tests;

/// <summary>What must not be echoed, or leave https, without a word.</summary>
public class SecretTests : EndpointTest
{
    [Theory]
    [InlineData("token")]
    [InlineData("credential")]
    [InlineData("Authorization")]
    [InlineData("Cookie")]
    public async Task TRACE_carries_no_login(string login)
    {
        var secret = new NetworkCredential("me", "secret");
        Options = Options with
        {
            Token = login == "token" ? secret.SecurePassword : null,
            Credential = login == "credential" ? secret : null,
        };
        string[] headers = char.IsUpper(login[0]) ? [$"{login}: secret"] : [];
        Server.On("/x", Reply.Status(401, "WWW-Authenticate: Basic realm=\"r\""));

        await Fails(XriErrorCode.AccessDenied, Send("=a/x", Asking("trace", ["Max-Forwards: 0", .. headers])));

        Assert.Equal((1, "0"), (CountOf("/x"), Last["Max-Forwards"]));
        Assert.Equal((null, null), (Last["Authorization"], Last["Cookie"]));
        Assert.Contains("TRACE", Assert.Single(Warnings));
    }

    [Fact]
    public async Task TRACE_has_no_body() =>
        await Fails(XriErrorCode.InvalidInput, Send("=a/x", new XriRequest { Method = "TRACE", Body = [1] }));

    [Theory]
    [InlineData(307, "POST", "{0}/x", true)]
    [InlineData(308, "POST", "xri:=a/x", true)]
    [InlineData(302, "PUT", "{0}/x", true)]
    [InlineData(302, "POST", "{0}/x", false)]
    [InlineData(307, "POST", "/y", false)]
    public async Task A_body_that_a_redirect_takes_from_https_to_http_is_warned_of_in_time(
        int status,
        string method,
        string location,
        bool warns
    )
    {
        var secure = Own(new ScriptedServer(https: true)).On("/y", Reply.Status(204));
        secure.On("/x", Reply.Status(status, "Location: " + location.Replace("{0}", Server.Url)));
        Server.On("/.b", Reply.Descriptor(Xml.Access(secure.Url))).On("/x", Reply.Status(204));
        var request = new XriRequest { Method = method, Body = [1] };
        var warnings = new List<(string Text, int Requests)>();

        await NewResolver().SendAsync(Parse("=b/x"), request, warning => warnings.Add((warning, CountOf("/x"))));

        var expected = $"The body was meant for {secure.Url}, but now goes to {Server.Url} unencrypted.";
        Assert.Equal(warns ? [(expected, 0)] : [], warnings);
    }

    [Fact]
    public async Task So_is_a_body_that_goes_to_an_http_endpoint_because_the_https_one_failed()
    {
        var secure = Own(new ScriptedServer(https: true));
        Server.On("/.b", Reply.Descriptor(Xml.Access(secure.Url, Server.Url))).On("/x", Reply.Status(204));
        Options = Options with { ValidateCertificate = null };

        await Send("=b/x", new XriRequest { Method = "POST", Body = [1] });

        Assert.EndsWith($"now goes to {Server.Url} unencrypted.", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("http://bücher.test", "http://xn--bcher-kva.test", true)]
    [InlineData("http://XN--BCHER-KVA.test:80/", "http://bücher.test", true)]
    [InlineData("http://bücher.test", "http://bucher.test", false)]
    public async Task A_trusted_origin_is_the_same_in_either_spelling(string trusted, string root, bool getsHeader)
    {
        UseRoot(root);
        Server.Otherwise = _ => Task.FromResult(Reply.Descriptor(Xml.Access(root)));
        Options = Options with { Proxy = new Uri(Server.Url), TrustedOrigins = [trusted] };

        await Send("=b/x", Asking("GET", "X-Key: k"));

        Assert.Equal(getsHeader, Last["X-Key"] is not null);
    }
}
