using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace XriModule;

/// <summary>Finds the certificates that an argument names.</summary>
internal static class Certificates
{
    private const string PemCertificate = "-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----";

    /// <summary>At least one certificate.</summary>
    public static X509Certificate2[] Load(object value, EngineIntrinsics engine, bool needsKey)
    {
        if (PSObjects.Unwrap(value) is X509Certificate2 certificate)
        {
            return [certificate];
        }

        var name = (PSObjects.Unwrap(value) as FileInfo)?.FullName ?? PSObjects.ToText(value) ?? "";
        try
        {
            if (Regex.IsMatch(name, "^[0-9A-Fa-f]{40}$"))
            {
                return [FromStores(name)];
            }

            var path = engine.SessionState.Path.GetUnresolvedProviderPathFromPSPath(name, out var provider, out _);
            if (provider.Name == "FileSystem")
            {
                return FromFile(path, needsKey);
            }

            var items = engine.InvokeProvider.Item.Get([name], force: false, literalPath: true);
            X509Certificate2[] found = [.. items.Select(PSObjects.Unwrap).OfType<X509Certificate2>()];
            if (found.Length == 0)
            {
                throw Unusable(name, "It is not a certificate.");
            }

            return found;
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            const string Advice = "If the file has a password, pass what Get-PfxCertificate gives for it.";
            throw Unusable(name, $"{e.Message} {Advice}");
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentException or SessionStateException)
        {
            throw Unusable(name, e.Message);
        }
    }

    private static X509Certificate2 FromStores(string thumbprint)
    {
        foreach (var name in new[] { StoreName.My, StoreName.Root })
        {
            foreach (var location in new[] { StoreLocation.CurrentUser, StoreLocation.LocalMachine })
            {
                using var store = new X509Store(name, location);
                if (TryOpen(store) && Find(store, thumbprint) is { } certificate)
                {
                    return certificate;
                }
            }
        }

        throw Unusable(thumbprint, "No personal or root store has this thumbprint.");
    }

    private static X509Certificate2? Find(X509Store store, string thumbprint) =>
        store
            .Certificates.Cast<X509Certificate2>()
            .FirstOrDefault(item => item.Thumbprint.EqualsIgnoreCase(thumbprint));

    private static bool TryOpen(X509Store store)
    {
        try
        {
            store.Open(OpenFlags.ReadOnly | OpenFlags.OpenExistingOnly);
            return true;
        }
        catch (CryptographicException)
        {
            // Unix has no personal store for the machine.
            return false;
        }
    }

    private static X509Certificate2[] FromFile(string path, bool needsKey)
    {
        var text = File.ReadAllText(path);
        var blocks = Regex.Matches(text, PemCertificate).Cast<Match>().ToList();
        if (blocks.Count == 0)
        {
            return [new X509Certificate2(path)];
        }

        if (needsKey)
        {
            return [WithPemKey(path, text)];
        }

        return [.. blocks.Select(block => new X509Certificate2(Convert.FromBase64String(block.Groups[1].Value)))];
    }

    /// <summary>The key is in the same file, or beside it in a file whose name ends in .key.</summary>
    private static X509Certificate2 WithPemKey(string path, string text)
    {
#if NET
        var keyPath = Path.ChangeExtension(path, ".key");
        var hasKey = text.Contains("PRIVATE KEY-----");
        if (!hasKey && !File.Exists(keyPath))
        {
            throw Unusable(path, $"It has no private key, and there is no {Path.GetFileName(keyPath)} beside it.");
        }

        using var ephemeral = X509Certificate2.CreateFromPem(text, hasKey ? text : File.ReadAllText(keyPath));

        // Windows cannot use a key that exists only in memory for TLS.
        return new X509Certificate2(ephemeral.Export(X509ContentType.Pkcs12));
#else
        throw Unusable(path, "Windows PowerShell cannot read a key in PEM form. Use a .pfx file.");
#endif
    }

    private static ArgumentTransformationMetadataException Unusable(string name, string reason)
    {
        var message = $"Cannot use the certificate {DisplayText.Quote(name)}. {reason}";
        return new ArgumentTransformationMetadataException(
            message,
            new XriException(XriErrorCode.InvalidCertificate, message)
        );
    }
}
