namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfHttp =>
        [
            new(HttpRemedies.AllowHttp, "RequireHttps", "Use an https address, or leave out -RequireHttps."),
            new(HttpRemedies.AllowPrivateNetwork, "AllowPrivateNetwork", "-AllowPrivateNetwork permits that."),
            new(
                HttpRemedies.ProvideCredential,
                "Credential",
                "Pass -Credential, -Token or -Certificate, and -TrustedOrigin if this origin is not a root's."
            ),
            new(HttpRemedies.ProvideProxyCredential, "ProxyCredential", "Pass the proxy's login as -ProxyCredential."),
            new(HttpRemedies.TrustOrigin, "TrustedOrigin", "If you trust it, name it in -TrustedOrigin."),
            new(
                HttpRemedies.TrustCertificate,
                "TrustedCertificate",
                "If a private CA issued the certificate, pass its root as -TrustedCertificate, "
                    + "and -TrustedOrigin if this origin is not a root's."
            ),
            new(HttpRemedies.RequireHttps, "RequireHttps", "-RequireHttps prevents that."),
            new(HttpRemedies.RaiseTimeout, "TimeoutSec", "-TimeoutSec sets the limit."),
            new(HttpRemedies.WriteToFile, "OutFile", "Use -OutFile."),
        ];
}
