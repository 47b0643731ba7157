using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static Xri.Tests.TestCertificates;

namespace Xri.Tests;

public sealed class CertificateFileTests : IDisposable
{
    private static readonly X509Certificate2 s_own = Issue("CN=Own", IssuingCa, "127.0.0.1");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("site.crt", "site.key")]
    [InlineData("fullchain.pem", "privkey.pem")]
    [InlineData("cert12.pem", "privkey12.pem")]
    public void The_key_may_be_in_a_file_beside_the_chain(string name, string keyName)
    {
        string[] files = [Write(name, PemOf(s_own, IssuingCa)), Write(keyName, KeyOf(s_own))];

        var loaded = XriCertificate.Load(files[0]);

        AssertOwnWithChain(loaded);
        Assert.Equal(files, loaded.Files);
    }

    [Fact]
    public void The_key_picks_its_certificate_in_any_order() =>
        AssertOwnWithChain(XriCertificate.Load(Write("all.pem", KeyOf(s_own) + PemOf(IssuingCa, s_own))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_PFX_file_gives_its_chain_and_all_its_certificates(bool isIssuerFirst)
    {
        X509Certificate2Collection both = isIssuerFirst ? [IssuingCa, s_own] : [s_own, IssuingCa];
        var path = Path.Combine(_folder.Path, "both.pfx");
        File.WriteAllBytes(path, both.Export(X509ContentType.Pfx));

        AssertOwnWithChain(XriCertificate.Load(path));
        Assert.Equal(["CN=Issuing", "CN=Own"], XriCertificate.LoadAll(path).Select(item => item.Subject).Order());
    }

    [Theory]
    [InlineData("none", "there is no fullchain.key or privkey.pem beside it")]
    [InlineData("another's", "The key in privkey.pem is not this certificate's")]
    [InlineData("locked", "has a password")]
    public void A_key_that_cannot_be_used_is_named(string flaw, string reason)
    {
        var path = Write("fullchain.pem", PemOf(s_own));
        var cipher = new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, 1);
        var locked = s_own.GetECDsaPrivateKey().ExportEncryptedPkcs8PrivateKeyPem("secret", cipher);
        Write(flaw == "none" ? "other.pem" : "privkey.pem", flaw == "locked" ? locked : KeyOf(Root));

        var failure = Assert.Throws<XriException>(() => XriCertificate.Load(path));

        Assert.Equal(XriErrorCode.InvalidCertificate, failure.Code);
        Assert.Contains(reason, failure.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("not a certificate")]
    [InlineData("-----BEGIN CERTIFICATE-----\n?\n-----END CERTIFICATE-----")]
    public void What_is_no_certificate_is_refused(string text)
    {
        var failure = Assert.Throws<XriException>(() => XriCertificate.LoadAll(Write("ca.pem", text)));
        Assert.Equal(XriErrorCode.InvalidCertificate, failure.Code);
    }

    [Fact]
    public void An_empty_file_is_not_taken_for_one_with_a_password() =>
        Assert.EndsWith(
            "It holds no certificate.",
            Assert.Throws<XriException>(() => XriCertificate.Load(Write("a.pem", ""))).Message
        );

    private static void AssertOwnWithChain(XriCertificate loaded)
    {
        Assert.Equal(("CN=Own", true), (loaded.Subject, loaded.HasPrivateKey));
        Assert.Equal("CN=Issuing", Assert.Single(loaded.Intermediates).Subject);
    }

    private string Write(string name, string text)
    {
        var path = Path.Combine(_folder.Path, name);
        File.WriteAllText(path, text);
        return path;
    }
}
