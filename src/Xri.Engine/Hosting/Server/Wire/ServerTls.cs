using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
#if NET
using System.Security.Cryptography;
#endif

namespace Xri.Engine.Hosting.Server.Wire;

/// <summary>The server's side of the TLS handshake. The system chooses the versions and the ciphers.</summary>
internal sealed class ServerTls
{
    private readonly Func<SslStream, Task> _handshake;

    private ServerTls(X509Certificate2 certificate, IEnumerable<X509Certificate2> intermediates)
    {
        Certificate = certificate;
        if (!certificate.HasPrivateKey)
        {
            throw new XriException(XriErrorCode.InvalidCertificate, $"{Subject} has no private key.")
            {
                Remedy = ServerRemedies.ProvidePrivateKey,
            };
        }

#if NET
        var chain = intermediates.Concat((certificate as XriCertificate)?.Intermediates ?? []);
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = CreateContext([.. chain]),
            EnabledSslProtocols = SslProtocols.None,
        };
        _handshake = stream => stream.AuthenticateAsServerAsync(options);
#else
        // Here the intermediates can come only from the system's store.
        _handshake = stream => stream.AuthenticateAsServerAsync(certificate, false, SslProtocols.None, false);
#endif
    }

    public X509Certificate2 Certificate { get; }

    private string Subject => $"The certificate of {DisplayText.Quote(Certificate.Subject)}";

    /// <summary>Prepares the handshake, and warns if the server's clients will refuse the certificate.</summary>
    /// <exception cref="XriException">The certificate has no private key, or one that cannot be used.</exception>
    public static ServerTls Create(X509Certificate2 certificate, XriServerOptions options, Action<string>? warn)
    {
        var tls = new ServerTls(certificate, options.IntermediateCertificates);
        foreach (var problem in tls.FindProblems(options))
        {
            warn?.Invoke(problem);
        }

        return tls;
    }

    /// <summary>Whether it has not expired, and is for all the server's hosts.</summary>
    public bool Suits(XriServerOptions options) =>
        Certificate.NotAfter >= DateTime.Now && HostPolicy.PublishedHosts(options).All(IsFor);

    public Task HandshakeAsync(SslStream stream) => _handshake(stream);

    private IEnumerable<string> FindProblems(XriServerOptions options)
    {
        var now = DateTime.Now;
        if (Certificate.NotAfter < now)
        {
            yield return $"{Subject} expired at {DisplayText.Time(Certificate.NotAfter)}, so clients will refuse it.";
        }
        else if (Certificate.NotBefore > now)
        {
            var start = DisplayText.Time(Certificate.NotBefore);
            yield return $"{Subject} is not valid before {start}, so clients will refuse it until then.";
        }

        foreach (var host in HostPolicy.PublishedHosts(options).Where(host => !IsFor(host)))
        {
            var cause = $"{Subject} is not for {DisplayText.Quote(host)}, so clients of that host will refuse it.";
            yield return options.Adviser.Explain(cause, ServerRemedies.UseCertifiedHost);
        }
    }

#if NET
    private SslStreamCertificateContext CreateContext(X509Certificate2Collection chain)
    {
        try
        {
            return SslStreamCertificateContext.Create(Certificate, chain);
        }
        catch (Exception e) when (e is CryptographicException or NotSupportedException)
        {
            throw new XriException(
                XriErrorCode.InvalidCertificate,
                $"{Subject} cannot be used for TLS. {e.Message}",
                e
            );
        }
    }

    private bool IsFor(string host)
    {
        try
        {
            return Certificate.MatchesHostname(host);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            return false;
        }
    }
#else
    // .NET Framework has no way to list a certificate's names.
    private static bool IsFor(string _) => true;
#endif
}
