using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>
/// A certificate from a file, with the rest of its chain. A resolver or a server that is given one sends that chain.
/// </summary>
public sealed class XriCertificate : X509Certificate2
{
    private const string PemCertificate = "-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----";

    private XriCertificate(X509Certificate2 own, IEnumerable<X509Certificate2> chain, IReadOnlyList<string> files)
        : base(own)
    {
        Intermediates = [.. chain.Where(other => other.Thumbprint != own.Thumbprint)];
        Files = files;
    }

    /// <summary>The other certificates of its file.</summary>
    internal IReadOnlyList<X509Certificate2> Intermediates { get; }

    /// <summary>The full paths that were read, with links unresolved. The first is the one that was given.</summary>
    internal IReadOnlyList<string> Files { get; }

    /// <summary>
    /// Reads a certificate and its key from a PFX file without a password, or from a PEM file. The key of a PEM file
    /// is in it, in a .key file of the same name, or in the privkey.pem beside certbot's fullchain.pem or cert.pem.
    /// </summary>
    /// <exception cref="XriException">A file cannot be read, or the key is missing or is another's.</exception>
    public static XriCertificate Load(string path) => Guard(path, () =>
        {
            var file = Path.GetFullPath(path);
            var text = File.ReadAllText(file);
            var certificates = Read(file, text);
            if (Regex.IsMatch(text, PemCertificate))
            {
                return WithPemKey(file, text, certificates);
            }

            return new XriCertificate(OwnAmong(certificates), certificates, [file]);
        });

    /// <summary>Reads every certificate of a PEM, DER, PKCS #7 or PFX file. There is at least one.</summary>
    /// <exception cref="XriException">The file cannot be read, or holds no certificate.</exception>
    public static IReadOnlyList<X509Certificate2> LoadAll(string path) =>
        Guard(path, () => Read(path, File.ReadAllText(path)));

    private static List<X509Certificate2> Read(string path, string text)
    {
        var blocks = Regex.Matches(text, PemCertificate).Cast<Match>().Select(block => block.Groups[1].Value);
        List<X509Certificate2> found =
        [
            .. blocks.Select(block => new X509Certificate2(Convert.FromBase64String(block))),
        ];
        if (found.Count == 0 && text.HasText())
        {
            var collection = new X509Certificate2Collection();
            collection.Import(path);
            found.AddRange(collection.Cast<X509Certificate2>());
        }

        if (found.Count == 0)
        {
            throw Unusable(path, "It holds no certificate.");
        }

        return found;
    }

    // A PFX file has no fixed order, and may hold the keys of the issuers too.
    private static X509Certificate2 OwnAmong(List<X509Certificate2> certificates) =>
        certificates
            .OrderBy(candidate => !candidate.HasPrivateKey)
            .ThenBy(candidate => certificates.Exists(other => other.Issuer == candidate.Subject))
            .First();

#if NET
    private static XriCertificate WithPemKey(string path, string text, List<X509Certificate2> certificates)
    {
        var keyPath = text.Contains("PRIVATE KEY-----") ? path : KeyFileOf(path);
        var key = keyPath == path ? text : File.ReadAllText(keyPath);
        if (key.Contains("ENCRYPTED PRIVATE KEY-----") || key.Contains("Proc-Type: 4,ENCRYPTED"))
        {
            throw Unusable(path, "Its key has a password. Use a .pfx file, or a key without one.");
        }

        using var ephemeral = certificates
            .Select(certificate => WithKeyOrNull(certificate, key))
            .FirstOrDefault(own => own is not null)
            ?? throw Unusable(path, $"The key in {Path.GetFileName(keyPath)} is not this certificate's.");

        // Windows cannot use a key that exists only in memory for TLS.
        var own = new X509Certificate2(ephemeral.Export(X509ContentType.Pkcs12));
        return new XriCertificate(own, certificates, keyPath == path ? [path] : [path, keyPath]);
    }

    private static string KeyFileOf(string path)
    {
        var sameName = Path.ChangeExtension(path, ".key");

        // certbot numbers the files in its archive: fullchain2.pem goes with privkey2.pem.
        var certbots = Regex.Replace(path, @"(?<=[/\\])(?:fullchain|cert)(\d*\.pem)$", "privkey$1");
        string[] candidates = certbots == path ? [sameName] : [sameName, certbots];
        var names = string.Join(" or ", candidates.Select(Path.GetFileName));
        return Array.Find(candidates, File.Exists)
            ?? throw Unusable(path, $"It has no private key, and there is no {names} beside it.");
    }

    private static X509Certificate2? WithKeyOrNull(X509Certificate2 certificate, string key)
    {
        try
        {
            return CreateFromPem(certificate.ExportCertificatePem(), key);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            return null;
        }
    }
#else
    private static XriCertificate WithPemKey(string path, string text, List<X509Certificate2> certificates) =>
        throw Unusable(path, ".NET Framework cannot read a key in PEM form. Use a .pfx file.");
#endif

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
            when (e
                    is CryptographicException
                        or FormatException
                        or ArgumentException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            throw Unusable(path, e.Message.TrimEnd('.') + ".", e);
        }
    }

    private static XriException Unusable(string path, string reason, Exception? cause = null) =>
        new(XriErrorCode.InvalidCertificate, $"Cannot use the certificate {DisplayText.Quote(path)}. {reason}", cause);
}
