using System.Net;
using System.Net.Security;
using System.Security;
using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Descriptors;
using Xri.Engine.Http;
using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Transport;
using Xri.Engine.Resolution.Requests;

namespace Xri.Engine;

/// <summary>How an <see cref="XriResolver"/> finds roots and uses the network.</summary>
public sealed record XriResolverOptions : IHttpSettings
{
    /// <summary>What <see cref="UserAgent"/> is unless it is set: the product's name and version.</summary>
    public static string DefaultUserAgent { get; } =
        $"XriModule/{typeof(XriResolverOptions).Assembly.GetName().Version!.ToString(3)}";

    /// <summary>Roots that override those of <see cref="RootStore"/>.</summary>
    public IReadOnlyList<XriRoot> Roots { get; init; } = [];

    /// <summary>The registered roots. With null, only <see cref="Roots"/> count.</summary>
    public XriRootStore? RootStore { get; init; }

    /// <summary>The time for one request, its body included.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How often a safe request is repeated after a transient failure.</summary>
    public int MaximumRetryCount { get; init; } = 2;

    /// <summary>The most requests that are under way at once.</summary>
    public int ThrottleLimit { get; init; } = 16;

    /// <summary>Null turns caching off.</summary>
    public XriCache? Cache { get; init; } = XriCache.Shared;

    /// <summary>
    /// Takes no answer from <see cref="Cache"/> and stores none. A write still removes what it outdates.
    /// </summary>
    public bool BypassCache { get; init; }

    /// <summary>Offered to trusted origins when they ask.</summary>
    public NetworkCredential? Credential { get; init; }

    /// <summary>A bearer token, sent with every request to a trusted origin. It excludes a credential.</summary>
    public SecureString? Token { get; init; }

    /// <summary>
    /// A client certificate with its private key, presented to trusted origins when they ask. An
    /// <see cref="XriCertificate"/> goes with its chain.
    /// </summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Roots or issuing CAs that may vouch for trusted origins, besides the system's.</summary>
    public IReadOnlyList<X509Certificate2> TrustedCertificates { get; init; } = [];

    /// <summary>
    /// Where the credential, token, certificates and the caller's own headers apply. Null means the origins of the
    /// roots, of <see cref="ProxyResolver"/>, and of a URL or host that the caller passes to the resolver.
    /// </summary>
    public IReadOnlyList<string>? TrustedOrigins { get; init; }

    /// <summary>
    /// An HTTP or SOCKS proxy. A login in its URL is used if there is no <see cref="ProxyCredential"/>.
    /// </summary>
    public Uri? Proxy { get; init; }

    /// <summary>The login for <see cref="Proxy"/>, or for the system's proxy.</summary>
    public NetworkCredential? ProxyCredential { get; init; }

    /// <summary>
    /// Whether the system's proxy is used when <see cref="Proxy"/> is null. It never is for loopback.
    /// </summary>
    public bool UseSystemProxy { get; init; } = true;

    /// <summary>An XRI 2.0 proxy resolver, which is asked in place of the authorities.</summary>
    public string? ProxyResolver { get; init; }

    public string UserAgent { get; init; } = DefaultUserAgent;

    /// <summary>Refuses every request over plain http, and resolves an XRI with a host to https.</summary>
    public bool RequireHttps { get; init; }

    /// <summary>Lets a resolution that has passed through a public address go on to a private one.</summary>
    public bool AllowPrivateNetwork { get; init; }

    /// <summary>Whether the CanonicalIDs of XRI 2.0 are checked against their parents'.</summary>
    public bool VerifyCanonicalId { get; init; } = true;

    /// <summary>Called, from any thread, with a line for each request.</summary>
    public Action<string>? Trace { get; init; }

    /// <summary>Words the cure that ends a warning or a finding. It is called from any thread.</summary>
    public XriAdviser? Adviser { get; init; }

    public XriClock Clock { get; init; } = XriClock.System;

    /// <summary>
    /// Sends the requests in place of the built-in handlers. It must not follow redirects. Credentials, certificates
    /// and proxies are then its own concern, and only literal addresses can be checked for being private.
    /// </summary>
    public HttpMessageHandler? Handler { get; init; }

    /// <summary>The most requests to one origin that are under way at once. Null sets no limit of its own.</summary>
    internal int? OriginLimit { get; init; }

    internal Connector Connector { get; init; } = new();

    internal RemoteCertificateValidationCallback? ValidateCertificate { get; init; }

    /// <summary>
    /// Answers a GET for a URL in place of the network, or gives null. Such an answer is never cached, needs no
    /// https, and is neither public nor private.
    /// </summary>
    internal Func<string, LocalAnswer?>? LocalAnswers { get; init; }

    int? IHttpSettings.OriginLimit => OriginLimit;

    string? IHttpSettings.BearerToken => RevealToken();

    Connector IHttpSettings.Connector => Connector;

    RemoteCertificateValidationCallback? IHttpSettings.ValidateCertificate => ValidateCertificate;

    /// <summary>Checks what no request could get past, as creating a resolver does.</summary>
    /// <exception cref="XriException">A URL, the token, the certificate or the user agent is unusable.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The throttle limit or the time-out is not positive.</exception>
    public void Validate()
    {
        if (ThrottleLimit < 1 || Timeout <= TimeSpan.Zero)
        {
            const string Message = "The throttle limit and the time-out must be positive.";
            throw new ArgumentOutOfRangeException(ThrottleLimit < 1 ? nameof(ThrottleLimit) : nameof(Timeout), Message);
        }

        if (Proxy is { } proxy && !IsProxy(proxy))
        {
            const string Message = "The proxy must be a URL such as http://proxy.example.com:3128.";
            throw new XriException(XriErrorCode.InvalidUri, Message);
        }

        foreach (var origin in TrustedOrigins ?? [])
        {
            CheckUrl("trusted origin", origin?.Trim() ?? "");
        }

        if (ProxyResolver is { } resolver)
        {
            CheckUrl("proxy resolver", resolver);
        }

        CheckHeaderValue("user agent", UserAgent);
        CheckLogin();
    }

    /// <summary>Leaves the options out, since <see cref="Proxy"/> may hold a password.</summary>
    public override string ToString() => nameof(XriResolverOptions);

    private static bool IsProxy(Uri proxy) =>
        proxy.IsAbsoluteUri && proxy.Scheme is "http" or "https" or "socks4" or "socks4a" or "socks5";

    private static void CheckUrl(string role, string url)
    {
        if (!AbsoluteUri.IsHttp(url))
        {
            var shown = DisplayText.Quote(HttpAddress.Redact(url));
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"The {role} {shown} must be a URL such as https://xri.example.com."
            );
        }
    }

    private static void CheckHeaderValue(string role, string value)
    {
        if (!value.HasText() || !HttpSyntax.IsFieldValue(value))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"The {role} is empty, or has a line break, a control character or a non-ASCII character in it."
            );
        }
    }

    private void CheckLogin()
    {
        if (RevealToken() is { } token)
        {
            CheckHeaderValue("token", token);
        }

        if (Token is not null && Credential is not null)
        {
            const string Message = "A request can carry a credential or a token, but not both. Give one of them.";
            throw new XriException(XriErrorCode.InvalidInput, Message);
        }

        if (Certificate is { HasPrivateKey: false } certificate)
        {
            throw new XriException(
                XriErrorCode.InvalidCertificate,
                $"The client certificate {DisplayText.Quote(certificate.Subject)} has no private key."
            );
        }
    }

    // A token that was read from a file often ends in a line break.
    private string? RevealToken() => Token is null ? null : new NetworkCredential("", Token).Password.Trim();
}
