using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

/// <summary>Names what the platform's HTTP stack throws.</summary>
internal static class TransportFailures
{
    /// <summary>Whether an exception tells of the network or the server, and not of a bug.</summary>
    public static bool IsExpected(Exception e, bool hasResponse) =>
        e switch
        {
            HttpRequestException or IOException or SocketException or WebException or AuthenticationException => true,
            InvalidDataException or OperationCanceledException or ObjectDisposedException => true,

            // A login challenge that is not Base64.
            FormatException => true,

            // Damaged Brotli.
            InvalidOperationException => hasResponse,
            _ => false,
        };

    /// <summary>Whether the platform says that it could not connect, or could not shake hands.</summary>
    public static bool IsFromConnecting(Exception e) =>
        // Our own checks and .NET Framework's look-up throw unwrapped.
        e is SocketException or PrivateAddressException
        || CausesOf(e).Exists(cause => IsConnectFailure(cause) || IsHandshakeFailure(cause));

    /// <summary>Whether the server may just have closed an idle connection as the request went out.</summary>
    public static bool IsFromUsedConnection(XriException failure) =>
        CausesOf(failure).Exists(cause => cause is NoReplyException { WasUsedBefore: true });

    /// <param name="call">The request that failed.</param>
    /// <param name="e">What was thrown.</param>
    /// <param name="status">The response's status, if it got that far.</param>
    /// <param name="clientCertificate">The subject of the client certificate that was on offer, if one was.</param>
    public static XriException Describe(HttpCall call, Exception e, int? status, string? clientCertificate)
    {
        var causes = CausesOf(e);
        var detail = causes[^1].Message.TrimEnd('.', '"');
        if (status is not null)
        {
            return Failure(XriErrorCode.IncompleteResponse, $"got a truncated or damaged body: {detail}.", status);
        }

        // In TLS 1.3 a server refuses a client only after the request has gone out, with an alert or by hanging up.
        var isAlert = Regex.IsMatch(
            detail,
            "alert.*(certificate|unknown ca|handshake failure)",
            RegexOptions.IgnoreCase
        );
        var hungUp = causes.Exists(cause => cause is NoReplyException { WasUsedBefore: false });

        // Every other error tells a script that nothing was carried out.
        if (call.MayHaveTakenEffect || !(isAlert || IsFromConnecting(e)))
        {
            var hint = isAlert || hungUp ? HttpReply.HintAbout(clientCertificate) : "";
            return Failure(XriErrorCode.IncompleteResponse, $"got no valid HTTP reply: {detail}.{hint}{Doubt(call)}");
        }

        if (causes.Exists(cause => cause is PrivateAddressException))
        {
            const string Cause =
                "was not sent: a public server pointed to this private, loopback or link-local address.";
            return Failure(XriErrorCode.PrivateNetwork, Cause, remedy: HttpRemedies.AllowPrivateNetwork);
        }

        if (ProxyRefusalOf(e, detail) is { } refusal)
        {
            var remedy = refusal == 407 ? HttpRemedies.ProvideProxyCredential : null;
            return Failure(XriErrorCode.AccessDenied, $"was refused by the proxy: {detail}.", refusal, remedy);
        }

        if (isAlert || causes.Exists(cause => cause is AuthenticationException || IsHandshakeFailure(cause)))
        {
            var (hint, remedy) = AdviseOnHandshake(detail, isAlert, clientCertificate);
            return Failure(XriErrorCode.TlsFailure, $"failed in the TLS handshake: {detail}.{hint}", remedy: remedy);
        }

        return Failure(XriErrorCode.ConnectionFailed, $"could not connect: {detail}.");

        XriException Failure(XriErrorCode code, string cause, int? status = null, XriRemedy? remedy = null) =>
            call.Address.Failure(code, cause, e, status, remedy);
    }

    public static XriException TimedOut(HttpCall call, TimeSpan timeout, Exception e, int? status)
    {
        var time = FormattableString.Invariant($"{timeout.TotalSeconds:0.###} s");
        var cause = status is null
            ? $"timed out after {time}.{Doubt(call)}"
            : $"timed out after {time}, in the middle of the body.";
        return call.Address.Failure(XriErrorCode.Timeout, cause, e, status, HttpRemedies.RaiseTimeout);
    }

    private static (string Hint, XriRemedy? Remedy) AdviseOnHandshake(
        string detail,
        bool isAlert,
        string? clientCertificate
    )
    {
        if (detail.Contains("remote certificate"))
        {
            return ("", detail.Contains("NameMismatch") ? null : HttpRemedies.TrustCertificate);
        }

        return isAlert && clientCertificate is null
            ? (" The server may require a client certificate.", HttpRemedies.ProvideCredential)
            : (HttpReply.HintAbout(clientCertificate), null);
    }

    private static string Doubt(HttpCall call) =>
        call.MayHaveTakenEffect ? $" The server may have carried out the {call.Method}, so it was not sent again." : "";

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

    private static bool IsHandshakeFailure(Exception e) =>
        e switch
        {
#if NET
            HttpRequestException request => request.HttpRequestError == HttpRequestError.SecureConnectionError,
#else
            AuthenticationException => true,
#endif
            WebException web => web.Status
                is WebExceptionStatus.SecureChannelFailure
                    or WebExceptionStatus.TrustFailure,
            _ => false,
        };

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

/// <summary>A connection ended or broke after a request went out on it, and before any of the reply came.</summary>
internal sealed class NoReplyException(bool wasUsedBefore, Exception? cause)
    : IOException("The server closed the connection.", cause)
{
    /// <summary>Whether the connection had answered before, so that its server may have closed it as idle.</summary>
    public bool WasUsedBefore => wasUsedBefore;
}

/// <summary>Carries the address policy's refusal out through the platform's HTTP stack.</summary>
internal sealed class PrivateAddressException : IOException;
