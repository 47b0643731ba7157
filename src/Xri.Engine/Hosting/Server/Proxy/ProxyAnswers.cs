using System.Text;
using System.Xml.Linq;

namespace Xri.Engine;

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
        return Document(ProxyDocument.Xrds(xrd), DescriptorFormats.XrdsMediaType);
    }

    /// <summary>The answer to a request for which there is no chain.</summary>
    public static Answer Refuse(ProxyStatus status, ProxyFormat format)
    {
        var xrd = new ProxyXrd(query: null, status).Element;
        return format switch
        {
            ProxyFormat.Xrds => Document(ProxyDocument.Xrds(xrd), DescriptorFormats.XrdsMediaType),
            ProxyFormat.Xrd => Document(xrd, ProxyParameters.XrdMediaType),
            _ => Lines(status.HttpStatus, PlainText, [$"{(int)status.Code}", status.Text]),
        };
    }

    public static Answer Report(Chain chain, ProxyParameters parameters) =>
        parameters.Format switch
        {
            ProxyFormat.Xrds => Document(
                new ProxyDocument(chain, parameters).ToXrds(),
                DescriptorFormats.XrdsMediaType
            ),
            ProxyFormat.Xrd => Document(new ProxyDocument(chain, parameters).ToXrd(), ProxyParameters.XrdMediaType),
            _ when chain.Failure is not null => Refuse(ProxyStatus.OfWalk(chain.Failure), parameters.Format),
            ProxyFormat.UriList => Lines(200, ProxyParameters.UriListMediaType, chain.Uris.Select(OnOneLine)),
            _ => RedirectTo(OnOneLine(chain.Uris[0])),
        };

    // Clients read a document's status code only if HTTP's is 200.
    private static Answer Document(XElement root, string mediaType) => Create(200, mediaType, SafeXml.ToBytes(root));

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
