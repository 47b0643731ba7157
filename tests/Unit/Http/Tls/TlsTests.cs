using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Transport;
using static Xri.Tests.TestCertificates;

namespace Xri.Tests;

/// <summary>Chains of certificates, on both sides of a connection.</summary>
public class TlsTests : ResolverTest
{
    private static readonly X509Certificate2 s_server = Issue("CN=Server", IssuingCa, "127.0.0.1");
    private static readonly X509Certificate2 s_client = Issue("CN=Client", IssuingCa, "127.0.0.9");

    [Theory]
    [InlineData("the root", true)]
    [InlineData("the issuing CA", true)]
    [InlineData("the issuing CA", false)]
    [InlineData("the server's own", false)]
    public async Task Any_certificate_of_a_servers_chain_can_be_trusted(string trusted, bool sendsChain)
    {
        Serve(new(https: true) { OwnCertificate = s_server, Intermediates = sendsChain ? [IssuingCa] : [] });
        Trust(
            trusted switch
            {
                "the root" => Root,
                "the issuing CA" => IssuingCa,
                _ => s_server,
            }
        );

        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);
    }

    [Theory]
    [InlineData("another CA of the same name")]
    [InlineData("the root above it")]
    [InlineData("a certificate that is no CA's")]
    public async Task An_issuing_CA_vouches_for_nothing_from(string issuer)
    {
        var signer = issuer switch
        {
            "the root above it" => Root,
            "a certificate that is no CA's" => s_client,
            _ => Issue(IssuingCa.Subject, Root),
        };
        var forged = Issue("CN=Server", signer, "127.0.0.1");
        Serve(new(https: true) { OwnCertificate = forged, Intermediates = [IssuingCa, s_client] });
        Trust(IssuingCa, s_client);

        await Fails(XriErrorCode.TlsFailure, Resolve("=a"));
    }

    [Fact]
    public async Task A_client_certificate_goes_with_the_chain_in_its_file()
    {
        var path = Path.Combine(Own(new TempFolder()).Path, "client.pem");
        File.WriteAllText(path, PemOf(s_client, IssuingCa) + KeyOf(s_client));
        Serve(new(https: true) { AsksForCertificate = true, RequiredIntermediate = IssuingCa });
        Options = Options with { Certificate = XriCertificate.Load(path) };

        Assert.Equal(Endpoint, (await Resolve("=a")).Uri);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_client_certificate_that_may_have_been_refused_is_named(bool isByTls)
    {
        Serve(new(https: true) { AsksForCertificate = true, RequiredIntermediate = isByTls ? Root : null })
            .On("/.a", Reply.Status(400));
        Options = Options with { Certificate = s_client };

        var failure = await Assert.ThrowsAsync<XriException>(() => Resolve("=a"));

        Assert.Contains("may have refused the client certificate 'CN=Client'", failure.Message);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, "CN=Client")]
    public async Task An_https_proxy_sees_the_client_certificate_only_if_it_is_trusted(bool isNamed, string seen)
    {
        var proxy = Serve(new(https: true) { AsksForCertificate = true });
        UseRoot("http://root.test");
        Options = Options with
        {
            Proxy = new Uri(proxy.Url),
            Certificate = s_client,
            TrustedOrigins = isNamed ? ["http://root.test", proxy.Url] : null,
        };

        await Resolve("=a");

        Assert.Equal(("http://root.test/.a", seen), (proxy.Requests.Single().Target, proxy.Requests.Single().Client));
    }

    [Fact]
    public async Task An_https_proxys_own_certificate_is_checked()
    {
        var proxy = Serve(new(https: true));
        UseRoot("http://root.test");
        Options = Options with { Proxy = new Uri(proxy.Url), ValidateCertificate = null };

        await Fails(XriErrorCode.TlsFailure, Resolve("=a"));
    }

    [Fact]
    public async Task A_reply_tells_when_its_servers_certificate_expires()
    {
        var server = Serve(new(https: true));
        using var transport = new HttpTransport(Options);

        var secure = await transport.SendAsync(new HttpCall(HttpAddress.Parse(server.Url)), default);
        var plain = await transport.SendAsync(new HttpCall(HttpAddress.Parse(Server.Url)), default);

        Assert.Equal(ScriptedServer.Certificate.NotAfter, secure.CertificateExpires);
        Assert.Null(plain.CertificateExpires);
    }

    private void Trust(params X509Certificate2[] certificates) =>
        Options = Options with { ValidateCertificate = null, TrustedCertificates = certificates };

    private ScriptedServer Serve(ScriptedServer server)
    {
        server.Otherwise = _ => Task.FromResult(Leaf());
        UseRoot(Own(server).Url);
        return server;
    }
}
