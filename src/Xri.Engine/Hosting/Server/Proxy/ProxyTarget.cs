namespace Xri.Engine;

/// <summary>Reads the XRI in a request to a proxy resolver, however the client has escaped it.</summary>
internal static class ProxyTarget
{
    /// <param name="path">What follows the proxy's own URL, up to the query.</param>
    /// <param name="query">The request's query without its question mark, or null if it has none.</param>
    /// <param name="proxyUri">The proxy's own URL.</param>
    /// <exception cref="XriException">It is not an XRI that a proxy may resolve.</exception>
    public static XriReference Read(string path, string? query, string proxyUri)
    {
        var text = IsEscapedWhole(path) ? RequestEscapes.UndoAscii(path) : RequestEscapes.UndoDelimiters(path);
        if (query is not null)
        {
            var pairs = query.Split('&').Where(pair => pair.Length > 0);
            text += (text.Contains('?') ? "&" : "?") + string.Join("&", pairs);
        }

        XriReference xri;
        try
        {
            xri = Hxri.Parse(proxyUri + text, proxyUri);
        }
        catch (XriException failure)
        {
            throw new XriException(failure, failure.Message) { XrdStatus = XrdStatusCode.InvalidQxri };
        }

        // Resolving one would fetch whatever the client names.
        if (xri.AuthorityKind == XriAuthorityKind.Uri)
        {
            throw XrdStatusCode.UnknownRoot.ToException("This proxy resolver does not resolve an XRI with a host");
        }

        return xri;
    }

    // OpenXRI form-encodes the whole XRI. No XRI opens with an escape otherwise.
    private static bool IsEscapedWhole(string path) => path.StartsWith('%') || path.HasPrefix("xri%3a");
}
