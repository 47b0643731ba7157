using Xri.Engine.Descriptors;
using Xri.Engine.Http.Caching;

namespace Xri.Engine.Http.Messages;

/// <summary>A whole HTTP response. It is immutable, so the cache can hand it to anyone.</summary>
internal sealed record HttpReply
{
    public required HttpAddress Address { get; init; }

    public required int Status { get; init; }

    public required string Reason { get; init; }

    /// <summary>The headers as they came, with the lines of one name joined.</summary>
    public required HeaderFields Headers { get; init; }

    public CacheDirectives Directives => new(this["Cache-Control"]);

    public required byte[] Body { get; init; }

    public required DateTimeOffset Requested { get; init; }

    public required DateTimeOffset Received { get; init; }

    /// <summary>Whether it came from a public address, or may have.</summary>
    public required bool IsFromPublicPeer { get; init; }

    /// <summary>When the server's certificate expires, if it came over https and the platform tells.</summary>
    public DateTimeOffset? CertificateExpires { get; init; }

    /// <summary>The subject of the client certificate that the server could have asked for.</summary>
    public string? ClientCertificate { get; init; }

    /// <summary>What the body turned out to hold.</summary>
    public DescriptorDocument? Document { get; private init; }

    /// <summary>When the <see cref="Document"/> expires by its own account.</summary>
    public DateTimeOffset? DocumentExpires { get; private init; }

    public bool FromCache { get; init; }

    /// <summary>How old it was when it was taken from the cache.</summary>
    public TimeSpan? Age { get; init; }

    /// <summary>Whether it is a redirect with other Locations besides the one in <see cref="Headers"/>.</summary>
    public bool HasRivalLocations { get; init; }

    /// <summary>Whether this is a cached reply that a 304 has just confirmed.</summary>
    public bool WasRevalidated { get; init; }

    public bool IsSuccess => Status is >= 200 and < 300;

    public string? RedirectLocation =>
        Status is 300 or 301 or 302 or 303 or 307 or 308 ? this["Location"].NullIfBlank() : null;

    public string? MediaType => this["Content-Type"] is { } type ? MediaTypes.Essence(type) : null;

    public string? Charset =>
        this["Content-Type"] is { } type && type.Contains(';') ? MediaTypes.Parameter(type, "charset") : null;

    public string? this[string header] => Headers[header];

    /// <summary>A sentence for a failure that may be the refusal of a client certificate, or nothing.</summary>
    public static string HintAbout(string? clientCertificate) =>
        clientCertificate is null
            ? ""
            : $" The server may have refused the client certificate {DisplayText.Quote(clientCertificate)}.";

    public HttpReply Holding(DescriptorDocument document, DateTimeOffset? expires) =>
        this with
        {
            Document = document,
            DocumentExpires = expires,
        };

    /// <summary>The error for a reply whose status is not the one hoped for.</summary>
    public XriException ToFailure(XriErrorCode notFound = XriErrorCode.HttpError)
    {
        var code = Status switch
        {
            404 or 410 => notFound,
            401 or 403 or 407 => XriErrorCode.AccessDenied,
            _ => XriErrorCode.HttpError,
        };
        var remedy = Status switch
        {
            401 or 403 => HttpRemedies.ProvideCredential,
            407 => HttpRemedies.ProvideProxyCredential,
            _ => null,
        };
        var statusLine = $"{Status} {Reason}".Trim();
        var cause = $"was answered with HTTP {statusLine}.";
        if (this["Retry-After"] is { } wait)
        {
            cause += $" The server sent Retry-After: {wait}.";
        }

        // nginx refuses a certificate with a 400 that ends the connection, or with 495 or 496.
        if (Status is 403 or 495 or 496 || (Status == 400 && this["Connection"].EqualsIgnoreCase("close")))
        {
            cause += HintAbout(ClientCertificate);
        }

        return Address.Failure(code, cause, status: Status, remedy: remedy);
    }
}
