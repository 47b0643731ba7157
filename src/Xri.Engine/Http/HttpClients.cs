using System.Collections.Concurrent;
using System.Net.Security;

namespace Xri.Engine;

/// <summary>
/// The platform's HTTP clients, one for each policy so that no connection opened under one is reused under another.
/// This is where the address policy is enforced. The two platforms' handlers are in the other parts of this class.
/// </summary>
internal sealed partial class HttpClients(HttpSettings settings) : IDisposable
{
    private readonly Proxies _proxies = new(settings);
    private readonly ConcurrentDictionary<Route, Lazy<HttpClient>> _clients = new();

    // A host counts as public once any connection to it was, so that a name which changes its address gains nothing.
    private readonly ConcurrentDictionary<string, bool> _isPublicHost = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Sends a request, and returns as soon as the response's headers have come.</summary>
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

        var route = new Route(_proxies.For(uri), call.PublicOnly, call.IsTrusted);
#if !NET
        route = await PrepareAsync(request, call, route, cancellationToken).ConfigureAwait(false);
#endif
        var client = _clients.GetOrAdd(route, key => new Lazy<HttpClient>(() => CreateClient(key))).Value;
        return await client
            .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken)
            .ConfigureAwait(false);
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

    private HttpClient CreateClient(Route route) =>
        new(settings.Handler ?? CreateHandler(route), disposeHandler: settings.Handler is null)
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

    /// <summary>Null leaves the server's certificate to the platform.</summary>
    private RemoteCertificateValidationCallback? ValidatorFor(Route route)
    {
        if (!route.IsTrusted || settings.TrustedCertificates.Count == 0)
        {
            return settings.ValidateCertificate;
        }

        var authorities = new PrivateAuthorities(settings.TrustedCertificates);
        return (_, certificate, chain, errors) => authorities.Accepts(certificate, chain, errors);
    }

    private void Record(string host, bool isPublic) =>
        _isPublicHost.AddOrUpdate(host.Trim('[', ']'), isPublic, (_, was) => was || isPublic);

    private readonly record struct Route(Uri? Proxy, bool PublicOnly, bool IsTrusted, bool IsSingleUse = false);
}

/// <summary>Carries the address policy's refusal out through the platform's HTTP stack.</summary>
internal sealed class PrivateAddressException : IOException;
