using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Xri.Engine;

/// <summary>The server's side of the TLS handshake. The system chooses the versions and the ciphers.</summary>
internal sealed class ServerTls
{
    private readonly Func<SslStream, Task> _handshake;

    /// <exception cref="XriException">The certificate has no private key.</exception>
    public ServerTls(X509Certificate2 certificate, IEnumerable<X509Certificate2> intermediates)
    {
        if (!certificate.HasPrivateKey)
        {
            var cause = $"The certificate of {DisplayText.Quote(certificate.Subject)} has no private key.";
            throw new XriException(XriErrorCode.InvalidCertificate, cause)
            {
                Remedy = ServerRemedies.ProvidePrivateKey,
            };
        }

#if NET
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = SslStreamCertificateContext.Create(certificate, [.. intermediates]),
            EnabledSslProtocols = SslProtocols.None,
        };
        _handshake = stream => stream.AuthenticateAsServerAsync(options);
#else
        // Here the intermediates can come only from the system's store.
        _handshake = stream => stream.AuthenticateAsServerAsync(certificate, false, SslProtocols.None, false);
#endif
    }

    public Task HandshakeAsync(SslStream stream) => _handshake(stream);
}
