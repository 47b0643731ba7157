using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Xri.Engine.Http.Tls;

/// <summary>
/// Accepts the server certificates that the platform accepts, and those whose chain has one of the caller's
/// certificates in it: a root, an issuing CA or the server's own.
/// </summary>
internal sealed class TrustedIssuers(IReadOnlyList<X509Certificate2> trusted)
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    /// <summary>It refuses by throwing, since the platform's message for a plain "no" gives no reason.</summary>
    public bool Accepts(X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.None)
        {
            return true;
        }

        // A private root makes up for an unknown issuer, never for the wrong name.
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf)
        {
            throw new AuthenticationException($"The remote certificate is invalid: {errors}.");
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        chain.ChainPolicy.ExtraStore.AddRange(trusted.ToArray());
        if (presented is not null)
        {
            chain.ChainPolicy.ExtraStore.AddRange(presented.ChainPolicy.ExtraStore);
            chain.ChainPolicy.ExtraStore.AddRange(CertificatesOf(presented));
        }

        if (!ReachesTrusted(chain, leaf))
        {
            var faults = string.Join(", ", chain.ChainStatus.Select(status => status.Status));
            throw new AuthenticationException(
                $"The remote certificate is invalid, even with the given roots: {faults}."
            );
        }

        return true;
    }

    private static X509Certificate2[] CertificatesOf(X509Chain chain) =>
        [.. chain.ChainElements.Cast<X509ChainElement>().Select(element => element.Certificate)];

    private bool ReachesTrusted(X509Chain chain, X509Certificate2 leaf)
    {
#if NET
        // Of two paths, as through a cross-signed CA, this makes the platform choose ours.
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(trusted.ToArray());
#endif
        const X509ChainStatusFlags UnknownTop = X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain;
        chain.ChainPolicy.VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority;
        var isSound = chain.Build(leaf) && chain.ChainStatus.All(fault => (fault.Status & ~UnknownTop) == 0);
        return isSound
            && CertificatesOf(chain).Any(link => trusted.Any(own => own.RawData.SequenceEqual(link.RawData)));
    }
}
