using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Xri.Tests;

/// <summary>A private CA with an issuing CA below it.</summary>
internal static class TestCertificates
{
    public static X509Certificate2 Root { get; } = Issue("CN=Root", issuer: null, days: 9);

    public static X509Certificate2 IssuingCa { get; } = Issue("CN=Issuing", Root, days: 5);

    /// <summary>A server's or client's certificate if it has an address, and otherwise a CA's.</summary>
    public static X509Certificate2 Issue(string name, X509Certificate2 issuer, string address = null, int days = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest(name, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(address is null, false, 0, true));
        if (address is not null)
        {
            var names = new SubjectAlternativeNameBuilder();
            names.AddIpAddress(IPAddress.Parse(address));
            request.CertificateExtensions.Add(names.Build());
        }

        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(days));
        var signer = X509SignatureGenerator.CreateForECDsa(issuer?.GetECDsaPrivateKey() ?? key);
        var serial = Guid.NewGuid().ToByteArray();
        using var signed = request.Create(issuer?.SubjectName ?? request.SubjectName, signer, from, until, serial);
        using var certificate = signed.CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pfx), password: null);
    }

    public static string PemOf(params X509Certificate2[] certificates) =>
        string.Concat(certificates.Select(certificate => certificate.ExportCertificatePem() + "\n"));

    public static string KeyOf(X509Certificate2 certificate) =>
        certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem() + "\n";
}
