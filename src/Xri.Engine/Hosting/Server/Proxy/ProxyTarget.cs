using Xri.Engine.Forms;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>The XRI in a request to a proxy resolver.</summary>
/// <param name="Xri">The XRI, however the client has escaped it.</param>
/// <param name="Parts">What endpoints get appended. The path and the query keep the client's escapes.</param>
internal sealed record ProxyTarget(XriReference Xri, UriParts Parts)
{
    /// <param name="path">What follows the proxy's own URL, up to the query.</param>
    /// <param name="query">The request's query without its question mark, or null if it has none.</param>
    /// <exception cref="XriException">It is not an XRI that a proxy may resolve.</exception>
    public static ProxyTarget Read(string path, string? query)
    {
        var text = IsEscapedWhole(path) ? RequestEscapes.UndoAscii(path) : RequestEscapes.UndoDelimiters(path);
        if (query is not null)
        {
            // Some clients end their parameters with an ampersand.
            var pairs = query.Contains("_xrd_", StringComparison.OrdinalIgnoreCase) ? query.TrimEnd('&') : query;
            text += (text.Contains('?') ? "&" : "?") + pairs;
        }

        var target = ReadUri(Hxri.WithoutParameters(text.HasPrefix("xri://") ? text : "xri://" + text));

        // Resolving one would fetch whatever the client names.
        if (target.Xri.AuthorityKind == XriAuthorityKind.Uri)
        {
            throw XrdStatusCode.UnknownRoot.ToException("This proxy resolver does not resolve an XRI with a host");
        }

        return target;
    }

    /// <summary>The complete URIs of a service, best first.</summary>
    public IEnumerable<string> UrisOf(XriService service) => service.Entry.Uris.Select(uri => uri.Complete(Parts));

    // OpenXRI form-encodes the whole XRI. No XRI opens with an escape otherwise.
    private static bool IsEscapedWhole(string path) => path.StartsWith('%') || path.HasPrefix("xri%3a");

    private static ProxyTarget ReadUri(string uri)
    {
        var beforeQuery = uri.Split('?', '#')[0];
        XriReference.TryFromUri(uri, XriForm.Uri, XriSyntax.V2, out var whole, out var error);
        if (XriReference.TryFromUri(beforeQuery, XriForm.Uri, XriSyntax.V2, out var bare, out _))
        {
            // The query is for the endpoint, so it need not be valid in an XRI.
            var query = uri[beforeQuery.Length..].Split('#')[0];
            return new ProxyTarget(whole ?? bare, PartsOf(bare, beforeQuery) with { Query = query });
        }

        if (whole is null)
        {
            var failure = new XriSyntaxException(error);
            throw new XriException(failure, failure.Message) { XrdStatus = XrdStatusCode.InvalidQxri };
        }

        // The first question mark is inside a cross-reference.
        return new ProxyTarget(whole, PartsOf(whole, uri));
    }

    // URI normal form escapes each percent sign again. A browser does not, and must get back what it sent.
    private static UriParts PartsOf(XriReference xri, string written)
    {
        var parts = UriParts.Of(xri);
        var isNormalForm = written.Contains("%25", StringComparison.Ordinal);
        return isNormalForm ? parts : parts with { Path = parts.Path.Replace("%25", "%") };
    }
}
