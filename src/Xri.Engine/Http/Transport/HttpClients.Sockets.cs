#if NET
using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

// Modern .NET, which lets us open the connections ourselves.
internal sealed partial class HttpClients
{
    private readonly ConcurrentDictionary<string, DateTimeOffset> _certificateExpiries = new();
    private readonly ConcurrentDictionary<string, bool> _closingOrigins = new();

    /// <summary>Whether a body that was not asked for proves that nothing was sent.</summary>
    public bool AlwaysReadsBody => settings.Handler is null;

    /// <summary>Each header as the server wrote it. Parsing would rewrite a Location that holds an XRI.</summary>
    public static KeyValuePair<string, string>[] FieldsOf(HttpResponseMessage response)
    {
        var own = response.Headers.NonValidated;
        var ofContent = response.Content.Headers.NonValidated;
        var fields = new KeyValuePair<string, string>[own.Count + ofContent.Count];
        Copy(own, start: 0);
        Copy(ofContent, start: own.Count);
        return fields;

        void Copy(HttpHeadersNonValidated headers, int start)
        {
            foreach (var (name, lines) in headers)
            {
                fields[start++] = new(name, lines.Count == 1 ? lines.ToString() : ReplyHeaders.Join(name, lines));
            }
        }
    }

    public static IEnumerable<string> LocationsOf(HttpResponseMessage response) =>
        response.Headers.NonValidated["Location"];

    /// <summary>When the certificate expires that an origin presented last.</summary>
    public DateTimeOffset? CertificateExpiryOf(HttpAddress address) =>
        _certificateExpiries.TryGetValue(address.Origin, out var expiry) ? expiry : null;

    // HTTP/1.0 closes a connection unless it says otherwise (RFC 9112, section 9.3), but the handler would reuse it.
    public void NoteIfClosing(HttpAddress address, HttpResponseMessage response)
    {
        if (response.Version < HttpVersion.Version11 && !response.Headers.Connection.Any("keep-alive".EqualsIgnoreCase))
        {
            _closingOrigins[address.Origin] = true;
        }
    }

    private Task<HttpResponseMessage> SendByAsync(
        Route route,
        HttpRequestMessage request,
        HttpCall call,
        CancellationToken cancellationToken
    )
    {
        var isSingleUse = call.NeedsNewConnection || _closingOrigins.ContainsKey(call.Address.Origin);
        return ClientFor(route with { IsSingleUse = isSingleUse }).SendAsync(request, cancellationToken);
    }

    private SocketsHttpHandler CreateHandler(Route route)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            Credentials = route.MayLogIn ? settings.Credential : null,
            PreAuthenticate = true,
            PooledConnectionLifetime = route.IsSingleUse ? TimeSpan.Zero : Timeout.InfiniteTimeSpan,
            UseProxy = route.Proxy is not null,
            Proxy = _proxies.Open(route.Proxy),
            SslOptions = CreateTlsOptions(route, presentsCertificate: route.IsTrusted),
            PlaintextStreamFilter = (context, _) => new(Watch(context)),
        };
        if (route.Proxy is null)
        {
            handler.ConnectCallback = (context, token) => ConnectAsync(context.DnsEndPoint, route.PublicOnly, token);
        }
        else if (route.Proxy.Scheme == "https")
        {
            // The handler has one set of TLS options for the proxy and the origin, so we make the proxy's TLS.
            handler.Proxy = _proxies.OpenAsPlainHttp(route.Proxy);
            handler.ConnectCallback = (context, token) => ConnectToProxyAsync(context.DnsEndPoint, route, token);
        }

        return handler;
    }

    private SslClientAuthenticationOptions CreateTlsOptions(Route route, bool presentsCertificate)
    {
        var options = new SslClientAuthenticationOptions { RemoteCertificateValidationCallback = ValidatorFor(route) };
        switch (presentsCertificate ? settings.Certificate : null)
        {
            case XriCertificate { Intermediates.Count: > 0 } file:
                options.ClientCertificateContext = SslStreamCertificateContext.Create(
                    file,
                    [.. file.Intermediates],
                    offline: true
                );
                break;
            case { } certificate:
                options.LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate;
                break;
        }

        return options;
    }

    private ConnectionStream Watch(SocketsHttpPlaintextStreamFilterContext context)
    {
        var url = context.InitialRequestMessage.RequestUri!;
        if (url.Scheme == "https" && context.PlaintextStream is SslStream { RemoteCertificate: X509Certificate2 own })
        {
            _certificateExpiries[HttpAddress.OriginOf(url)] = own.NotAfter.ToUniversalTime();
        }

        return new ConnectionStream(context.PlaintextStream);
    }

    private async ValueTask<Stream> ConnectToProxyAsync(DnsEndPoint endpoint, Route route, CancellationToken token)
    {
        var options = CreateTlsOptions(route, presentsCertificate: _proxies.IsTrusted(route.Proxy!));
        options.TargetHost = route.Proxy!.IdnHost;
        var tls = new SslStream(await ConnectAsync(endpoint, publicOnly: false, token).ConfigureAwait(false));
        try
        {
            await tls.AuthenticateAsClientAsync(options, token).ConfigureAwait(false);
            return tls;
        }
        catch
        {
            await tls.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    private async ValueTask<Stream> ConnectAsync(DnsEndPoint endpoint, bool publicOnly, CancellationToken token)
    {
        var connector = settings.Connector;
        var addresses = IPAddress.TryParse(endpoint.Host, out var literal)
            ? [literal]
            : await connector.LookUpAsync(endpoint.Host, token).ConfigureAwait(false);
        var allowed = Array.FindAll(addresses, address => !publicOnly || AddressScope.IsPublic(address));
        if (allowed.Length == 0 && addresses.Length > 0)
        {
            throw new PrivateAddressException();
        }

        var (stream, peer) = await connector.ConnectAsync(allowed, endpoint.Port, token).ConfigureAwait(false);
        Record(endpoint.Host, AddressScope.IsPublic(peer));
        return stream;
    }
}

/// <summary>
/// A connection, inside any TLS, that throws <see cref="NoReplyException"/> when a request gets no reply. If the
/// platform saw the connection end, it would send the request three more times of its own accord.
/// </summary>
internal sealed class ConnectionStream(Stream connection) : ForwardingStream(connection)
{
    private volatile bool _awaitsReply;
    private volatile bool _hasReplied;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int count;
        try
        {
            count = await Inner.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception e) when (_awaitsReply && e is IOException or AuthenticationException)
        {
            throw new NoReplyException(_hasReplied, e);
        }

        if (count > 0)
        {
            _awaitsReply = false;
            _hasReplied = true;
        }
        else if (_awaitsReply && !buffer.IsEmpty)
        {
            throw new NoReplyException(_hasReplied, cause: null);
        }

        return count;
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        _awaitsReply = true;
        try
        {
            await Inner.WriteAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception e) when (e is IOException or AuthenticationException)
        {
            throw new NoReplyException(_hasReplied, e);
        }
    }
}
#endif
