using System.Net;
using System.Security;
using System.Security.Cryptography.X509Certificates;
using static Xri.Tests.TestCertificates;

namespace Xri.Tests;

/// <summary>Tokens, client certificates and private CAs.</summary>
public class LoginTests : ResolverTest
{
    private const string Cacheable = "Cache-Control: max-age=60";

    private static readonly X509Certificate2 s_server = Issue("CN=Server", Root, "127.0.0.1");
    private static readonly X509Certificate2 s_client = Issue("CN=Client", Root, "127.0.0.9");

    [Fact]
    public async Task A_token_goes_to_trusted_origins_alone()
    {
        var stranger = Own(new ScriptedServer()).On("/.b", Leaf());
        Server.On("/.a", Reply.Descriptor(Xml.Next(stranger.Url)));
        Options = Options with { Token = Secure("abc\n") };

        await Resolve("=a.b");

        Assert.Equal("Bearer abc", Assert.Single(Server.Requests)["Authorization"]);
        Assert.Null(Assert.Single(stranger.Requests)["Authorization"]);
        Assert.StartsWith($"Credentials were withheld from {stranger.Url}", Assert.Single(Warnings));
    }

    [Fact]
    public async Task A_token_over_plain_http_is_warned_of()
    {
        UseRoot("http://root.test");
        Server.On("http://root.test/.a", Leaf());
        Options = Options with { Token = Secure("abc"), Proxy = new Uri(Server.Url) };

        await Resolve("=a");

        Assert.Equal(["The token goes to http://root.test unencrypted."], Warnings);
    }

    [Fact]
    public async Task A_token_that_stays_on_this_machine_gets_no_warning()
    {
        Server.On("/.a", Leaf());
        Options = Options with { Token = Secure("abc") };

        await Resolve("=a");

        Assert.Empty(Warnings);
    }

    [Fact]
    public async Task A_client_certificate_goes_to_trusted_origins_alone()
    {
        var root = Own(new ScriptedServer(https: true) { AsksForCertificate = true });
        var stranger = Own(new ScriptedServer(https: true) { AsksForCertificate = true }).On("/.b", Leaf());
        root.On("/.a", Reply.Descriptor(Xml.Next(stranger.Url)));
        UseRoot(root.Url);
        Options = Options with { Certificate = s_client };

        await Resolve("=a.b");

        Assert.Equal(("CN=Client", null), (root.Requests.Single().Client, stranger.Requests.Single().Client));
        Assert.Contains("withheld", Assert.Single(Warnings));
    }

    [Fact]
    public async Task A_private_CA_vouches_for_trusted_origins_alone()
    {
        var root = Presenting(s_server);
        var other = Presenting(s_server);
        root.On("/.a", Reply.Descriptor(Xml.Next(other.Url)));
        UseRoot(root.Url);
        Options = Options with { TrustedCertificates = [s_client, Root] };

        var failure = await Fails(XriErrorCode.TlsFailure, Resolve("=a.b"));
        Assert.Equal((other.Url + "/.b", HttpRemedies.TrustCertificate), (failure.Uri, failure.Remedy));

        Options = Options with { TrustedOrigins = [root.Url, other.Url] };
        Assert.Equal(Endpoint, (await Resolve("=a.b")).Uri);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("another name", "NameMismatch")]
    [InlineData("another CA of the same name", "even with the given roots")]
    [InlineData("expired", "NotTimeValid")]
    public async Task A_private_CA_excuses_nothing_else(string flaw, string reason)
    {
        var certificate = flaw switch
        {
            "another name" => s_client,
            "expired" => Issue("CN=Server", Root, "127.0.0.1", days: -1),
            _ => Issue("CN=Server", Issue("CN=Root", issuer: null), "127.0.0.1"),
        };
        UseRoot(Presenting(certificate).Url);
        Options = Options with { TrustedCertificates = [Root] };

        Assert.Contains(reason, (await Fails(XriErrorCode.TlsFailure, Resolve("=a"))).Message);
    }

    [Fact]
    public async Task A_self_signed_certificate_can_be_trusted_itself()
    {
        var certificate = Issue("CN=Alone", issuer: null, "127.0.0.1");
        UseRoot(Presenting(certificate).Url);
        Options = Options with { TrustedCertificates = [certificate] };

        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);
    }

    [Fact]
    public async Task Each_login_and_route_has_its_own_cached_answer()
    {
        Server.Otherwise = _ => Task.FromResult(Leaf(Cacheable));
        var plain = Options;
        var proxied = plain with { Proxy = new Uri(Server.Url) };
        XriResolverOptions[] callers =
        [
            plain,
            plain with
            {
                Token = Secure("a"),
            },
            plain with
            {
                Token = Secure("b"),
            },
            plain with
            {
                Credential = new NetworkCredential("a", "bc"),
            },
            plain with
            {
                Credential = new NetworkCredential("ab", "c"),
            },
            plain with
            {
                Credential = new NetworkCredential("a", "bc", "domain"),
            },
            plain with
            {
                Certificate = s_client,
            },
            plain with
            {
                Certificate = s_server,
            },
            plain with
            {
                TrustedCertificates = [Root],
            },
            plain with
            {
                TrustedCertificates = [s_server],
            },
            plain with
            {
                UserAgent = "other",
            },
            plain with
            {
                UseSystemProxy = false,
            },
            proxied,
            proxied with
            {
                ProxyCredential = new NetworkCredential("a", "b"),
            },
        ];

        foreach (var isRepeat in new[] { false, true })
        {
            foreach (var caller in callers)
            {
                Options = caller;
                Assert.Equal(isRepeat, (await Resolve("=a")).Steps[0].FromCache);
            }
        }
    }

    [Fact]
    public async Task An_answer_to_a_login_is_not_given_where_the_login_is_withheld()
    {
        Server.On("/.a", Leaf(Cacheable));
        Options = Options with { Token = Secure("a") };
        await Resolve("=a");
        Options = Options with { TrustedOrigins = [] };

        Assert.False((await Resolve("=a")).Steps[0].FromCache);
    }

    [Fact]
    public void Unusable_options_are_refused_without_showing_a_secret()
    {
        var keyless = X509CertificateLoader.LoadCertificate(s_client.RawData);
        (XriErrorCode Code, XriResolverOptions Options)[] cases =
        [
            (XriErrorCode.InvalidInput, Options with { Token = Secure("hunter2\r\nX: y") }),
            (XriErrorCode.InvalidInput, Options with { Token = Secure(" ") }),
            (XriErrorCode.InvalidInput, Options with { Token = Secure("hunter2"), Credential = new("a", "b") }),
            (XriErrorCode.InvalidInput, Options with { UserAgent = "a\nb" }),
            (XriErrorCode.InvalidCertificate, Options with { Certificate = keyless }),
            (XriErrorCode.InvalidUri, Options with { Proxy = new Uri("ftp://me:hunter2@proxy.test") }),
            (XriErrorCode.InvalidUri, Options with { TrustedOrigins = ["ftp://me:hunter2@a.test"] }),
            (XriErrorCode.InvalidUri, Options with { ProxyResolver = "resolver.test" }),
        ];

        Assert.All(cases, item =>
        {
            var failure = Assert.Throws<XriException>(() => new XriResolver(item.Options));
            Assert.Equal(item.Code, failure.Code);
            Assert.DoesNotContain("hunter2", $"{failure} {item.Options}");
        });
    }

    private static SecureString Secure(string text) => new NetworkCredential("", text).SecurePassword;

    private ScriptedServer Presenting(X509Certificate2 certificate)
    {
        Options = Options with { ValidateCertificate = null };
        var server = Own(new ScriptedServer(https: true) { OwnCertificate = certificate });
        server.Otherwise = _ => Task.FromResult(Leaf());
        return server;
    }
}
