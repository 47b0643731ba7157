using System.Text;
using System.Xml.Linq;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Hosting.Server.Wire;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Syntax;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>Puts a proxy resolver's results and failures into HTTP answers, in the format that was asked for.</summary>
internal static class ProxyAnswers
{
    private const string PlainText = "text/plain; charset=utf-8";

    private static readonly AsciiSet s_legalInUri = new(AsciiSet.Letters + AsciiSet.Digits + "-._~!$&'()*+,;=:@/?#[]%");

    // The documents hold strangers' XML, which a browser must not run as a page of this site.
    private static readonly (string, string)[] s_headers =
    [
        ("Vary", "Accept"),
        ("Content-Security-Policy", "sandbox"),
        ("X-Content-Type-Options", "nosniff"),
    ];

    /// <summary>What the proxy says of itself: its service type, its formats and its URL.</summary>
    public static Answer Advertise(string proxyUri)
    {
        string[] formats =
        [
            DescriptorFormats.XrdsMediaType,
            ProxyParameters.XrdMediaType,
            ProxyParameters.UriListMediaType,
        ];
        var ns = DescriptorFormats.Xrd;
        var service = new XElement(
            ns + "Service",
            new XElement(ns + "Type", "xri://$res*proxy*($v*2.0)"),
            formats.Select(format => new XElement(ns + "MediaType", format)),
            new XElement(ns + "URI", proxyUri)
        );
        var xrd = new ProxyXrd(query: null, ProxyStatus.Success).Element;
        xrd.Add(service);
        return Document(ProxyDocument.Xrds(xrd)) with { XrdStatus = XrdStatusCode.Success };
    }

    /// <summary>The answer to a request for which there is no chain.</summary>
    public static Answer Refuse(ProxyStatus status, ProxyFormat format)
    {
        var xrd = new ProxyXrd(query: null, status).Element;
        var answer = format switch
        {
            ProxyFormat.Xrds or ProxyFormat.OpenIdXrds => Document(ProxyDocument.Xrds(xrd)),
            ProxyFormat.Xrd => Document(xrd, ProxyParameters.XrdMediaType),
            _ => Lines(status.HttpStatus, PlainText, [$"{(int)status.Code}", status.Text]),
        };
        return answer with { XrdStatus = status.Code };
    }

    public static Answer Report(Chain chain, ProxyParameters parameters, ProxyTarget target)
    {
        var status = ProxyStatus.Of(chain);
        var document = new ProxyDocument(chain, parameters, target);
        var answer = parameters.Format switch
        {
            ProxyFormat.Xrds => Document(document.ToXrds()),
            ProxyFormat.OpenIdXrds => Document(document.ToFlatXrds()),
            ProxyFormat.Xrd => Document(document.ToXrd(), ProxyParameters.XrdMediaType),
            _ when chain.Failure is not null => Refuse(status, parameters.Format),
            ProxyFormat.UriList => Lines(200, ProxyParameters.UriListMediaType, Uris()),
            _ => RedirectTo(Uris().First(HttpUrls.IsHttp)),
        };
        return answer with { XrdStatus = status.Code };

        IEnumerable<string> Uris() => target.UrisOf(chain.Services[0]).Select(OnOneLine);
    }

    // Clients read a document's status code only if HTTP's is 200.
    private static Answer Document(XElement root, string mediaType = DescriptorFormats.XrdsMediaType) =>
        Create(200, mediaType, SafeXml.ToBytes(root));

    private static Answer RedirectTo(string uri) =>
        Lines(302, PlainText, [uri]) with
        {
            OtherHeaders = [("Location", uri), .. s_headers],
        };

    private static Answer Lines(int status, string mediaType, IEnumerable<string> lines) =>
        Create(status, mediaType, Encoding.UTF8.GetBytes(string.Join("\r\n", lines) + "\r\n"));

    private static Answer Create(int status, string mediaType, byte[] body) =>
        new(status, mediaType, body) { CacheControl = "no-cache", OtherHeaders = s_headers };

    // An authority's URI may hold anything, a line break included.
    private static string OnOneLine(string uri) => PercentEncoding.EscapeAllBut(s_legalInUri, uri);
}

/// <summary>What a proxy resolver tells its client about a failure.</summary>
/// <param name="Code">The XRI 2.0 status code.</param>
/// <param name="Text">An explanation for people.</param>
internal sealed record ProxyStatus(XrdStatusCode Code, string Text)
{
    public static ProxyStatus Success { get; } = new(XrdStatusCode.Success, "SUCCESS");

    /// <summary>The HTTP status, for the formats that have no place for <see cref="Code"/>.</summary>
    public int HttpStatus =>
        Code switch
        {
            XrdStatusCode.UnknownRoot
            or XrdStatusCode.AuthResNotFound
            or XrdStatusCode.QueryNotFound
            or XrdStatusCode.Inactive
            or XrdStatusCode.SepNotFound
            or XrdStatusCode.RefNotFollowed => 404,
            >= XrdStatusCode.InvalidInput and <= XrdStatusCode.InvalidSepMediaType => 400,
            XrdStatusCode.NotImplemented => 501,
            XrdStatusCode.TemporaryFail => 503,
            XrdStatusCode.TimeoutError => 504,
            _ => 502,
        };

    /// <summary>A request that the proxy turns down by itself. The client gets the whole message.</summary>
    public static ProxyStatus OfRefusal(XriException failure) => new(CodeOf(failure), failure.Message);

    /// <summary>The client gets only the name of a failure's code, since its message may show private URLs.</summary>
    public static ProxyStatus Of(Chain chain)
    {
        if (chain.Failure is null)
        {
            return Success;
        }

        var code = CodeOf(chain.Failure);
        return new ProxyStatus(code, code.Describe().Split(' ')[^1]);
    }

    private static XrdStatusCode CodeOf(XriException failure)
    {
        if (failure.XrdStatus is { } stated)
        {
            return stated >= XrdStatusCode.PermFail ? stated : XrdStatusCode.InvalidXrds;
        }

        return failure.Code switch
        {
            XriErrorCode.UnknownRoot => XrdStatusCode.UnknownRoot,
            XriErrorCode.NameNotFound => XrdStatusCode.QueryNotFound,
            XriErrorCode.NoNextAuthority => XrdStatusCode.AuthResNotFound,
            XriErrorCode.ServiceNotFound => XrdStatusCode.SepNotFound,
            XriErrorCode.HttpsRequired => XrdStatusCode.HttpsResNotFound,
            XriErrorCode.Timeout => XrdStatusCode.TimeoutError,
            XriErrorCode.DescriptorExpired => XrdStatusCode.UnexpectedResponse,

            XriErrorCode.InvalidXri
            or XriErrorCode.RelativeXri
            or XriErrorCode.SelfReference
            or XriErrorCode.EmptySubSegment => XrdStatusCode.InvalidQxri,

            XriErrorCode.TooManySubSegments
            or XriErrorCode.TooManyRedirects
            or XriErrorCode.ResponseTooLarge
            or XriErrorCode.DescriptorTooLarge => XrdStatusCode.LimitExceeded,

            XriErrorCode.ConnectionFailed or XriErrorCode.TlsFailure or XriErrorCode.IncompleteResponse =>
                XrdStatusCode.NetworkError,

            XriErrorCode.EmptyDescriptor
            or XriErrorCode.MalformedXml
            or XriErrorCode.DtdProhibited
            or XriErrorCode.NotADescriptor
            or XriErrorCode.InvalidDescriptor => XrdStatusCode.InvalidXrds,

            _ => XrdStatusCode.AuthResError,
        };
    }
}
