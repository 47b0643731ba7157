namespace Xri.Engine;

/// <summary>HXRIs: an XRI 2.0 identifier appended to the URL of a proxy resolver.</summary>
public static class Hxri
{
    private const string ParameterPrefix = "_xrd_";

    /// <exception cref="XriException">The XRI is relative or XRI 1.0, or the proxy is no HTTP URL.</exception>
    public static string Create(string proxyResolver, XriReference xri)
    {
        ArgumentNullException.ThrowIfNull(proxyResolver);
        ArgumentNullException.ThrowIfNull(xri);
        if (!HttpUrls.IsHttp(proxyResolver))
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"The proxy resolver {DisplayText.Quote(proxyResolver)} must be an http or https URL."
            );
        }

        return xri.RequireAbsolute("the XRI of an HXRI").Syntax == XriSyntax.V2
            ? proxyResolver.WithTrailingSlash() + xri.ToUri()[xri.Grammar.Prefix.Length..]
            : throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(xri.Xri)} was read as XRI 1.0, and proxy resolvers take only XRI 2.0. Use -Syntax V2."
            );
    }

    /// <summary>The XRI in an HXRI. Without <paramref name="proxyResolver"/>, it starts at the first segment that opens like one.</summary>
    /// <exception cref="XriException">The URL holds no valid XRI.</exception>
    public static XriReference Parse(string hxri, string? proxyResolver = null)
    {
        ArgumentNullException.ThrowIfNull(hxri);
        var start =
            proxyResolver?.WithTrailingSlash() is not { } proxy ? FindXri(hxri)
            : hxri.StartsWith(proxy, StringComparison.OrdinalIgnoreCase) ? proxy.Length
            : -1;
        if (start < 0 || start == hxri.Length)
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"{DisplayText.Quote(hxri)} is not an HXRI: no XRI follows the proxy resolver's URL."
            );
        }

        var uri = WithoutParameters(WithPlainRoot(hxri[start..]));
        return XriReference.FromUri(uri.HasPrefix("xri://") ? uri : "xri://" + uri, XriForm.Uri, XriSyntax.V2);
    }

    private static int FindXri(string url)
    {
        if (!HttpUrls.IsHttp(url))
        {
            return -1;
        }

        for (var i = HttpUrls.PathStart(url); i + 1 < url.Length && url[i] is not ('?' or '#'); i++)
        {
            if (
                url[i] == '/'
                && (
                    IsRoot(url[i + 1])
                    || IsRoot(PercentEncoding.OctetAt(url, i + 1, url.Length))
                    || url.HasPrefix("xri://", i + 1)
                )
            )
            {
                return i + 1;
            }
        }

        return -1;
    }

    private static bool IsRoot(int c) => c is '=' or '@' or '+' or '$' or '!' or '(';

    // Browsers and URL builders often escape the context symbol.
    private static string WithPlainRoot(string uri) =>
        PercentEncoding.OctetAt(uri, 0, uri.Length) is var octet && IsRoot(octet)
            ? (char)octet + uri[PercentEncoding.EscapeLength..]
            : uri;

    private static string WithoutParameters(string uri)
    {
        var end = uri.IndexOf('#') is >= 0 and var hash ? hash : uri.Length;
        var start = uri.IndexOf('?', 0, end);
        if (start < 0)
        {
            return uri;
        }

        var pairs = uri[(start + 1)..end].Split('&');
        var marks = pairs[0].Length - pairs[0].TrimStart('?').Length;
        var kept = pairs.Where(pair => !pair.TrimStart('?').HasPrefix(ParameterPrefix)).ToList();
        return uri[..start] + (kept.Count > 0 ? "?" + string.Join("&", kept) : new string('?', marks)) + uri[end..];
    }
}
