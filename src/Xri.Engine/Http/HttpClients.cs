using System.Collections.Concurrent;
using System.Net;

namespace Xri.Engine;

/// <summary>
/// The platform's HTTP clients, one for each policy so that no connection opened under one is reused under another.
/// This is where the address policy is enforced, and the only place that differs between the PowerShell editions.
/// </summary>
internal sealed class HttpClients(XriResolverOptions options) : IDisposable
{
    private readonly ConcurrentDictionary<Route, Lazy<HttpClient>> _clients = new();

    // A host counts as public once any connection to it was, so that a name which changes its address gains nothing.
    private readonly ConcurrentDictionary<string, bool> _isPublicHost = new(StringComparer.OrdinalIgnoreCase);

    public async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCall call,
        CancellationToken cancellationToken
    )
    {
        var uri = call.Address.Uri;
        if (call.PublicOnly && AddressScope.IsPublicLiteral(uri) == false)
        {
            throw new PrivateAddressException();
        }

        var route = new Route(ProxyFor(uri), call.PublicOnly, call.MayAuthenticate && options.Credential is not null);
#if !NET
        // .NET Framework does not say where it connects, so the name is looked up beforehand.
        if (route.Proxy is null && options.Handler is null)
        {
            var addresses = await options.Connector.LookUpAsync(uri.IdnHost, cancellationToken).ConfigureAwait(false);
            Record(uri.IdnHost, addresses.Any(AddressScope.IsPublic));
            if (call.PublicOnly && !addresses.All(AddressScope.IsPublic))
            {
                throw new PrivateAddressException();
            }

            // Its default of two connections to a host would defeat the throttle limit.
            ServicePointManager.FindServicePoint(uri).ConnectionLimit = Math.Max(
                options.ThrottleLimit,
                ServicePointManager.DefaultConnectionLimit
            );
        }
#endif
        var client = _clients.GetOrAdd(route, key => new Lazy<HttpClient>(() => CreateClient(key))).Value;
        return await client
            .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>Whether a host that has answered is public. Where that cannot be known, as behind a proxy, it is taken to be.</summary>
    public bool IsPublic(Uri uri) =>
        _isPublicHost.TryGetValue(uri.IdnHost, out var isPublic) ? isPublic : AddressScope.IsPublicLiteral(uri) ?? true;

    /// <summary>The headers as the server wrote them. Parsing would rewrite a Location that holds an XRI.</summary>
    public static Dictionary<string, string> HeadersOf(HttpResponseMessage response) =>
#if NET
        response
            .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
#else
        response
            .Headers.Concat(response.Content.Headers)
#endif
            .GroupBy(header => header.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                group => group.Key,
                group => string.Join(", ", group.SelectMany(header => header.Value)),
                StringComparer.OrdinalIgnoreCase
            );

    public void Dispose()
    {
        foreach (var client in _clients.Values)
        {
            client.Value.Dispose();
        }
    }

    private Uri? ProxyFor(Uri uri)
    {
        if (options.Proxy is not null || !options.UseSystemProxy || uri.IsLoopback || options.Handler is not null)
        {
            return options.Proxy;
        }
#if NET
        var system = HttpClient.DefaultProxy;
#else
        var system = WebRequest.DefaultWebProxy;
#endif
        return system is null || system.IsBypassed(uri) ? null : system.GetProxy(uri);
    }

    private HttpClient CreateClient(Route route) =>
        new(options.Handler ?? CreateHandler(route), disposeHandler: options.Handler is null)
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

    private WebProxy? CreateProxy(Route route)
    {
        if (options.Proxy is not { } proxy)
        {
            // Null selects the system's proxy, with its credentials.
            return null;
        }

        var login = proxy.UserInfo.Split([':'], 2).Select(Uri.UnescapeDataString).ToList();
        return new WebProxy(route.Proxy)
        {
            Credentials = login.Count == 2 ? new NetworkCredential(login[0], login[1]) : null,
        };
    }

    private void Record(string host, bool isPublic) =>
        _isPublicHost.AddOrUpdate(host.Trim('[', ']'), isPublic, (_, was) => was || isPublic);

#if NET
    private SocketsHttpHandler CreateHandler(Route route) =>
        new()
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.All,
            Credentials = route.Authenticates ? options.Credential : null,
            PreAuthenticate = true,
            UseProxy = route.Proxy is not null,
            Proxy = CreateProxy(route),
            ConnectCallback = route.Proxy is null
                ? (context, token) => ConnectAsync(context.DnsEndPoint, route.PublicOnly, token)
                : null,
            SslOptions = { RemoteCertificateValidationCallback = options.ValidateCertificate },
        };

    private async ValueTask<Stream> ConnectAsync(
        DnsEndPoint endpoint,
        bool publicOnly,
        CancellationToken cancellationToken
    )
    {
        var addresses = IPAddress.TryParse(endpoint.Host, out var literal)
            ? [literal]
            : await options.Connector.LookUpAsync(endpoint.Host, cancellationToken).ConfigureAwait(false);
        var allowed = Array.FindAll(addresses, address => !publicOnly || AddressScope.IsPublic(address));
        if (allowed.Length == 0 && addresses.Length > 0)
        {
            throw new PrivateAddressException();
        }

        var (stream, peer) = await options
            .Connector.ConnectAsync(allowed, endpoint.Port, cancellationToken)
            .ConfigureAwait(false);
        Record(endpoint.Host, AddressScope.IsPublic(peer));
        return stream;
    }
#else
    private HttpClientHandler CreateHandler(Route route) =>
        new()
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.GZip | DecompressionMethods.Deflate,
            Credentials = route.Authenticates ? options.Credential : null,
            PreAuthenticate = true,
            UseProxy = route.Proxy is not null,
            Proxy = CreateProxy(route),
        };
#endif

    private readonly record struct Route(Uri? Proxy, bool PublicOnly, bool Authenticates);
}

/// <summary>Carries the address policy's refusal out through the platform's HTTP stack.</summary>
internal sealed class PrivateAddressException : IOException;
