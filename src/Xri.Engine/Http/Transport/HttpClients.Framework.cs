#if !NET
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

// .NET Framework, whose handler is built on HttpWebRequest.
internal sealed partial class HttpClients
{
    /// <summary>False: HttpWebRequest sends a request whose body is empty before it asks for that body.</summary>
    public bool AlwaysReadsBody { get; }

    public static KeyValuePair<string, string>[] FieldsOf(HttpResponseMessage response) =>
        response
            .Headers.Concat(response.Content.Headers)
            .Select(header => new KeyValuePair<string, string>(header.Key, ReplyHeaders.Join(header.Key, header.Value)))
            .ToArray();

    public static IEnumerable<string> LocationsOf(HttpResponseMessage response) =>
        response.Headers.GetValues("Location");

    /// <summary>When the certificate expires that an origin presented last.</summary>
    public DateTimeOffset? CertificateExpiryOf(HttpAddress address)
    {
        if (!address.IsHttps || settings.Handler is not null)
        {
            return null;
        }

        var uri = address.ToUri();
        if (
            ServicePointManager.FindServicePoint(uri, _proxies.Open(_proxies.For(uri))).Certificate is not { } presented
        )
        {
            return null;
        }

        using var certificate = new X509Certificate2(presented);
        return certificate.NotAfter.ToUniversalTime();
    }

    private async Task<HttpResponseMessage> SendByAsync(
        Route route,
        HttpRequestMessage request,
        HttpCall call,
        CancellationToken cancellationToken
    )
    {
        var prepared = await PrepareAsync(request, call, route, cancellationToken).ConfigureAwait(false);
        return await ClientFor(prepared).SendAsync(request, cancellationToken).ConfigureAwait(false);
    }

    private async Task<Route> PrepareAsync(
        HttpRequestMessage request,
        HttpCall call,
        Route route,
        CancellationToken cancellationToken
    )
    {
        if (settings.Handler is not null)
        {
            return route;
        }

        var uri = request.RequestUri!;
        if (route.Proxy is null)
        {
            // The platform does not say where it connects, so the name is looked up beforehand.
            var addresses = await settings.Connector.LookUpAsync(uri.IdnHost, cancellationToken).ConfigureAwait(false);
            Record(uri.IdnHost, addresses.Any(AddressScope.IsPublic));
            if (call.PublicOnly && !addresses.All(AddressScope.IsPublic))
            {
                throw new PrivateAddressException();
            }
        }

        // The default of two connections to a host, or to a proxy, would defeat the throttle limit.
        var servicePoint = ServicePointManager.FindServicePoint(uri, _proxies.Open(route.Proxy));
        servicePoint.ConnectionLimit = Math.Max(servicePoint.ConnectionLimit, settings.ThrottleLimit);
        if (call.IsSafe)
        {
            return route;
        }

        // The platform repeats a request when a connection that it has used before is closed without an answer. So
        // a write gets a new connection, unless a Windows login, which belongs to its connection, may be needed.
        var mayLogIn = route.Proxy is not null || (route.IsTrusted && settings.Credential is not null);
        request.Headers.ExpectContinue = false;
        request.Headers.ConnectionClose = !mayLogIn;
        return route with { IsSingleUse = !mayLogIn };
    }

    private HttpClientHandler CreateHandler(Route route)
    {
        var handler = new HttpClientHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.None,
            Credentials = route.MayLogIn ? settings.Credential : null,
            PreAuthenticate = true,
            UseProxy = route.Proxy is not null,
            Proxy = _proxies.Open(route.Proxy),
        };
        if (ValidatorFor(route) is { } validate)
        {
            handler.ServerCertificateCustomValidationCallback = validate.Invoke;
        }

        if (route.IsTrusted && settings.Certificate is { } certificate)
        {
            handler.ClientCertificates.Add(certificate);
        }

        return handler;
    }
}
#endif
