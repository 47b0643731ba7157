using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using static Xri.Tests.TestCertificates;

namespace Xri.Tests;

public sealed class ServerTlsTests : IDisposable
{
    private static readonly XriZone s_zone = new([new("@a", "LocalAccess", "http://a/")]);

    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];
    private readonly List<XriZoneReload> _reloads = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task It_sends_the_chain_of_its_file_and_takes_a_renewal_once_the_key_fits()
    {
        var first = Issue("CN=First", IssuingCa, "127.0.0.1");
        var second = Issue("CN=Second", IssuingCa, "127.0.0.1", days: 2);
        _folder.Write("privkey.pem", KeyOf(first));
        using var server = Start(XriCertificate.Load(_folder.Write("fullchain.pem", PemOf(first, IssuingCa))));
        Assert.Equal("CN=First", await SubjectShownBy(server));

        _folder.Write("fullchain.pem", PemOf(second, IssuingCa));
        server.Reload();
        Assert.Contains("privkey.pem", server.ReloadError);
        Assert.Equal("CN=First", await SubjectShownBy(server));

        _folder.Write("privkey.pem", KeyOf(second));
        server.Reload();
        Assert.Null(server.ReloadError);
        Assert.Equal("CN=Second", await SubjectShownBy(server));
        Assert.Equal(second.NotAfter, (await HealthOf(server))["CertificateExpires"].GetValue<DateTimeOffset>());
        Assert.Empty(_warnings.Concat(_reloads.SelectMany(reload => reload.Warnings)));
    }

    [Fact]
    public async Task A_watched_certificate_is_renewed_while_the_zone_is_broken()
    {
        var (first, second) = (Issue("CN=First", Root, "127.0.0.1"), Issue("CN=Second", Root, "127.0.0.1"));
        var renewed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var options = new XriServerOptions
        {
            Certificate = XriCertificate.Load(_folder.Write("server.pem", PemOf(first) + KeyOf(first))),
            Watch = true,
            OnReload = reload => _ = reload.Certificate is not null && renewed.TrySetResult(),
        };
        using var server = new XriAuthorityServer(XriZone.Load(_folder.Write("zone.csv", "=a,Mapping,=b")), options);

        _folder.Write("zone.csv", "=a,Mistake,=b");
        _folder.Write("server.pem", PemOf(second) + KeyOf(second));
        await renewed.Task.WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal("CN=Second", await SubjectShownBy(server));
        Assert.Contains("'Mistake'", server.ReloadError);
    }

    [Theory]
    [InlineData("127.0.0.1", -1, null, "expired at")]
    [InlineData("127.0.0.2", 1, null, "is not for '127.0.0.1'")]
    [InlineData("127.0.0.1", 1, "https://xri.example/", "is not for 'xri.example'")]
    public void A_certificate_that_clients_will_refuse_gets_a_warning(
        string address,
        int days,
        string baseUri,
        string warning
    )
    {
        using var server = Start(Issue("CN=Server", IssuingCa, address, days), baseUri);

        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("127.0.0.1", "127.0.0.2", 1, true)]
    [InlineData("127.0.0.1", "127.0.0.1", -1, true)]
    [InlineData("127.0.0.2", "127.0.0.2", 1, false)]
    public void A_good_certificate_is_not_replaced_by_one_that_clients_will_refuse(
        string oldAddress,
        string newAddress,
        int days,
        bool isKept
    )
    {
        var (old, renewed) = (Issue("CN=Old", Root, oldAddress), Issue("CN=New", Root, newAddress, days));
        using var server = Start(XriCertificate.Load(_folder.Write("server.pem", PemOf(old) + KeyOf(old))));

        _folder.Write("server.pem", PemOf(renewed) + KeyOf(renewed));
        server.Reload();

        Assert.Equal(isKept ? null : "CN=New", _reloads.Single().Certificate?.Subject);
        Assert.Equal(isKept, server.ReloadError is not null);
    }

    /// <summary>The client trusts the root alone, so the handshake fails unless the issuing CA is sent.</summary>
    private static SslClientAuthenticationOptions TrustingRoot() =>
        new()
        {
            TargetHost = "127.0.0.1",
            CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                CustomTrustStore = { Root },
                RevocationMode = X509RevocationMode.NoCheck,
            },
        };

    private static async Task<string> SubjectShownBy(XriAuthorityServer server)
    {
        using var client = new TcpClient("127.0.0.1", server.Port);
        await using var secure = new SslStream(client.GetStream());
        await secure.AuthenticateAsClientAsync(TrustingRoot());
        return secure.RemoteCertificate.Subject;
    }

    private static async Task<JsonNode> HealthOf(XriAuthorityServer server)
    {
        using var http = new HttpClient(new SocketsHttpHandler { SslOptions = TrustingRoot() });
        return JsonNode.Parse(await http.GetStringAsync(server.Uri + "health"));
    }

    private XriAuthorityServer Start(X509Certificate2 certificate, string baseUri = null) =>
        new(
            s_zone,
            new XriServerOptions
            {
                Certificate = certificate,
                BaseUri = baseUri,
                Warn = _warnings.Add,
                OnReload = _reloads.Add,
            }
        );
}
