using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Xri.Engine;

/// <summary>Names what the platform's HTTP stack throws.</summary>
internal static class TransportFailures
{
    /// <summary>Whether an exception tells of the network or the server, and not of a bug.</summary>
    public static bool IsExpected(Exception e, bool hasResponse) =>
        e switch
        {
            HttpRequestException or IOException or SocketException or WebException => true,
            InvalidDataException or OperationCanceledException or ObjectDisposedException => true,

            // Damaged Brotli.
            InvalidOperationException => hasResponse,
            _ => false,
        };

    /// <summary>Whether a failure proves that the server did not get the request.</summary>
    public static bool WasNotSent(XriException failure) =>
        failure.Code
            is XriErrorCode.ConnectionFailed
                or XriErrorCode.TlsFailure
                or XriErrorCode.UnsupportedScheme
                or XriErrorCode.InvalidUri
                or XriErrorCode.HttpsRequired
                or XriErrorCode.PrivateNetwork;

    /// <param name="call">The request that failed.</param>
    /// <param name="e">What was thrown.</param>
    /// <param name="status">The response's status, if it got that far.</param>
    public static XriException Describe(HttpCall call, Exception e, int? status)
    {
        var address = call.Address;
        var causes = CausesOf(e);
        var detail = causes[^1].Message.TrimEnd('.', '"');
        if (causes.OfType<PrivateAddressException>().Any())
        {
            const string Cause =
                "was not sent: a public server pointed to this private, loopback or link-local address.";
            return address.Failure(XriErrorCode.PrivateNetwork, Cause, e, remedy: HttpRemedies.AllowPrivateNetwork);
        }

        if (status is not null)
        {
            var cause = $"got a truncated or damaged body: {detail}.";
            return address.Failure(XriErrorCode.IncompleteResponse, cause, e, status);
        }

        if (ProxyRefusalOf(e, detail) is { } refusal)
        {
            var remedy = refusal == 407 ? HttpRemedies.ProvideProxyCredential : null;
            return address.Failure(
                XriErrorCode.AccessDenied,
                $"was refused by the proxy: {detail}.",
                e,
                refusal,
                remedy
            );
        }

        if (causes.Exists(IsTlsFailure))
        {
            var mayBeUnknownIssuer = detail.Contains("remote certificate") && !detail.Contains("NameMismatch");
            var remedy = mayBeUnknownIssuer ? HttpRemedies.TrustCertificate : null;
            return address.Failure(XriErrorCode.TlsFailure, $"failed in the TLS handshake: {detail}.", e, null, remedy);
        }

        // .NET Framework's look-up is ours, so its failure comes unwrapped.
        if (e is SocketException || causes.Exists(IsConnectFailure))
        {
            return address.Failure(XriErrorCode.ConnectionFailed, $"could not connect: {detail}.", e);
        }

        return address.Failure(XriErrorCode.IncompleteResponse, $"got no valid HTTP reply: {detail}.{Doubt(call)}", e);
    }

    public static XriException TimedOut(HttpCall call, TimeSpan timeout, Exception e, int? status)
    {
        var time = FormattableString.Invariant($"{timeout.TotalSeconds:0.###} s");
        var cause = status is null
            ? $"timed out after {time}.{Doubt(call)}"
            : $"timed out after {time}, in the middle of the body.";
        return call.Address.Failure(XriErrorCode.Timeout, cause, e, status, HttpRemedies.RaiseTimeout);
    }

    private static string Doubt(HttpCall call) =>
        call.IsSafe ? "" : $" The server may have carried out the {call.Method}, so it was not sent again.";

    private static List<Exception> CausesOf(Exception e)
    {
        var causes = new List<Exception>();
        for (var cause = e; cause is not null; cause = cause.InnerException)
        {
            causes.Add(cause);
        }

        return causes;
    }

    /// <summary>
    /// 407 if a proxy refused the login for a tunnel, 403 if it forbade the tunnel, and otherwise null.
    /// </summary>
    private static int? ProxyRefusalOf(Exception e, string detail)
    {
#if NET
        if (e is HttpRequestException { HttpRequestError: HttpRequestError.ProxyTunnelError })
        {
            // .NET 8 tells the proxy's status only in its message, and no version has a status for SOCKS.
            if (detail.Contains("'407'") || detail.Contains("authenticat"))
            {
                return 407;
            }

            if (detail.Contains("'403'"))
            {
                return 403;
            }
        }
#endif
        return null;
    }

    private static bool IsTlsFailure(Exception e) =>
        e switch
        {
#if NET
            HttpRequestException request => request.HttpRequestError == HttpRequestError.SecureConnectionError,
#endif
            WebException web => web.Status is WebExceptionStatus.SecureChannelFailure,
            _ => e is AuthenticationException,
        };

    // A write may go to another endpoint after one of these, so none may be possible once a request is on its way.
    private static bool IsConnectFailure(Exception e) =>
        e switch
        {
#if NET
            HttpRequestException request => request.HttpRequestError
                is HttpRequestError.ConnectionError
                    or HttpRequestError.NameResolutionError
                    or HttpRequestError.ProxyTunnelError,
#endif
            WebException web => web.Status
                is WebExceptionStatus.ConnectFailure
                    or WebExceptionStatus.NameResolutionFailure
                    or WebExceptionStatus.ProxyNameResolutionFailure,
            SocketException socket => socket.SocketErrorCode
                is SocketError.ConnectionRefused
                    or SocketError.HostNotFound,
            _ => false,
        };
}
