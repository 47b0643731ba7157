using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace XriModule.Binding;

/// <summary>Takes a certificate with its key: an object, a thumbprint, or the path of a file or a Cert: item.</summary>
internal sealed class CertificateAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is null ? null : Certificates.Load(inputData, engineIntrinsics, needsKey: true)[0];
}

/// <summary>Takes certificates in the same forms. A file may hold several.</summary>
internal sealed class CertificateListAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var items = PSObjects.Flatten(inputData).OfType<object>();
        return items.SelectMany(item => Certificates.Load(item, engineIntrinsics, needsKey: false)).ToArray();
    }
}

/// <summary>Finds the certificates that an argument names.</summary>
internal static class Certificates
{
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
            return Regex.IsMatch(name, "^[0-9A-Fa-f]{40}$") ? [FromStores(name)] : FromPath(name, engine, needsKey);
        }
        catch (Exception e) when (e is XriException or ArgumentException or SessionStateException)
        {
            var failure = e as XriException ?? Unusable(name, e.Message);

            // No cmdlet is at hand while its arguments are bound, so the cure is worded here.
            const string Cure = " If the file has a password, pass what Get-PfxCertificate gives for it.";
            var message = failure.InnerException is CryptographicException ? failure.Message + Cure : failure.Message;
            throw new ArgumentTransformationMetadataException(message, failure);
        }
    }

    private static X509Certificate2[] FromPath(string name, EngineIntrinsics engine, bool needsKey)
    {
        var path = engine.SessionState.Path.GetUnresolvedProviderPathFromPSPath(name, out var provider, out _);
        if (provider.Name == "FileSystem")
        {
            return needsKey ? [XriCertificate.Load(path)] : [.. XriCertificate.LoadAll(path)];
        }

        var items = engine.InvokeProvider.Item.Get([name], force: false, literalPath: true);
        X509Certificate2[] found = [.. items.Select(PSObjects.Unwrap).OfType<X509Certificate2>()];
        if (found.Length == 0)
        {
            throw Unusable(name, "It is not a certificate.");
        }

        return found;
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

    private static XriException Unusable(string name, string reason) =>
        new(XriErrorCode.InvalidCertificate, $"Cannot use the certificate {DisplayText.Quote(name)}. {reason}");
}
