using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using Xri.Engine.Http.Messages;
using Xri.Engine.Http.Tls;

namespace Xri.Engine.Http.Transport;

/// <summary>
/// The platform's HTTP clients, one for each policy so that no connection opened under one is reused under another.
/// This is where the address policy is enforced. The two platforms' handlers are in the other parts of this class.
/// </summary>
internal sealed partial class HttpClients(IHttpSettings settings) : IDisposable
{
    private readonly Proxies _proxies = new(settings);
    private readonly ConcurrentDictionary<Route, Lazy<HttpMessageInvoker>> _clients = new();

    // A host counts as public once any connection to it was, so that a name which changes its address gains nothing.
    private readonly ConcurrentDictionary<string, bool> _isPublicHost = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Sends a request, and returns as soon as the response's headers have come.</summary>
    public Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCall call,
        CancellationToken cancellationToken
    )
    {
        var uri = request.RequestUri!;
        if (call.PublicOnly && AddressScope.IsPublicLiteral(uri) == false)
        {
            throw new PrivateAddressException();
        }

        var route = new Route(_proxies.For(uri), call.PublicOnly, call.IsTrusted, call.MayLogIn);
        return SendByAsync(route, request, call, cancellationToken);
    }

    /// <summary>Whether a host that has answered is public. Where that is unknown, as behind a proxy, it is.</summary>
    public bool IsPublic(Uri uri)
    {
        if (_isPublicHost.TryGetValue(uri.IdnHost, out var isPublic))
        {
            return isPublic;
        }

        return AddressScope.IsPublicLiteral(uri) ?? true;
    }

    public void Dispose()
    {
        foreach (var client in _clients.Values)
        {
            client.Value.Dispose();
        }
    }

    private HttpMessageInvoker ClientFor(Route route) =>
        _clients.TryGetValue(route, out var known)
            ? known.Value
            : _clients.GetOrAdd(route, key => new Lazy<HttpMessageInvoker>(() => CreateClient(key))).Value;

    // An HttpClient would add only buffering, a time limit and cancellation, which we have of our own.
    private HttpMessageInvoker CreateClient(Route route) =>
        new(settings.Handler ?? CreateHandler(route), disposeHandler: settings.Handler is null);

    /// <summary>Null leaves the server's certificate to the platform.</summary>
    private RemoteCertificateValidationCallback? ValidatorFor(Route route)
    {
        if (!route.IsTrusted || settings.TrustedCertificates.Count == 0)
        {
            return settings.ValidateCertificate;
        }

        var issuers = new TrustedIssuers(settings.TrustedCertificates);
        return (_, certificate, chain, errors) => issuers.Accepts(certificate, chain, errors);
    }

    private void Record(string host, bool isPublic) =>
        _isPublicHost.AddOrUpdate(host.Trim('[', ']'), isPublic, (_, was) => was || isPublic);

    private readonly record struct Route(
        Uri? Proxy,
        bool PublicOnly,
        bool IsTrusted,
        bool MayLogIn,
        bool IsSingleUse = false
    );
}

/// <summary>Chooses the proxy for a request, and keeps its password out of the URL that the platform sees.</summary>
internal sealed class Proxies(IHttpSettings settings)
{
    private static IWebProxy? SystemProxy =>
#if NET
        HttpClient.DefaultProxy;
#else
        WebRequest.DefaultWebProxy;
#endif

    /// <summary>The proxy's URL, with any login still in it, or null to connect directly.</summary>
    public Uri? For(Uri target)
    {
        if (settings.Proxy is not null)
        {
            return settings.Proxy;
        }

        if (!settings.UseSystemProxy || target.IsLoopback || settings.Handler is not null)
        {
            return null;
        }

        return SystemProxy is { } system && !system.IsBypassed(target) ? system.GetProxy(target) : null;
    }

    /// <summary>What a handler needs in order to use a proxy that <see cref="For"/> chose.</summary>
    public IWebProxy? Open(Uri? proxy)
    {
        if (proxy is null)
        {
            return null;
        }

        var login = settings.ProxyCredential ?? LoginOf(proxy);
        if (settings.Proxy is null && login is null)
        {
            // The system's own object knows its credentials, and its other proxies should this one be down.
            return SystemProxy;
        }

        // The platform quotes a proxy's URL in its messages.
        var address = new Uri(proxy.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped));
        return new FixedProxy(address) { Credentials = login };
    }

    /// <summary>The same for an https proxy, to a handler that is given connections which already speak TLS.</summary>
    public IWebProxy OpenAsPlainHttp(Uri proxy) =>
        new FixedProxy(new UriBuilder("http", proxy.Host, proxy.Port).Uri)
        {
            Credentials = Open(proxy)?.Credentials?.GetCredential(proxy, "Basic"),
        };

    /// <summary>Whether the caller named the proxy as a trusted origin, which it never is by default.</summary>
    public bool IsTrusted(Uri proxy) =>
        settings.TrustedOrigins?.Any(url => HttpAddress.Parse(url.Trim()).Origin == HttpAddress.OriginOf(proxy))
        == true;

    private static NetworkCredential? LoginOf(Uri proxy)
    {
        if (proxy.UserInfo.Length == 0)
        {
            return null;
        }

        var parts = proxy.UserInfo.Split([':'], 2);
        var password = parts.Length == 2 ? parts[1] : "";
        return new NetworkCredential(Uri.UnescapeDataString(parts[0]), Uri.UnescapeDataString(password));
    }

    /// <summary>Takes every request. .NET Framework's <see cref="WebProxy"/> would pass over loopback.</summary>
    private sealed class FixedProxy(Uri address) : IWebProxy
    {
        public ICredentials? Credentials { get; set; }

        public Uri GetProxy(Uri destination) => address;

        public bool IsBypassed(Uri host) => false;
    }
}
