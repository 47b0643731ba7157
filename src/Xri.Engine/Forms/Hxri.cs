using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>HXRIs: an XRI 2.0 identifier appended to the URL of a proxy resolver.</summary>
public static class Hxri
{
    private const string ParameterPrefix = "_xrd_";

    /// <summary>The XRI as a proxy resolver gets it: text that could be either version is XRI 2.0.</summary>
    /// <param name="xri">The XRI.</param>
    /// <param name="exceptHosts">Whether an XRI with a host stays 1.0, in which it resolves without a proxy.</param>
    public static XriReference ReadingOf(XriReference xri, bool exceptHosts = false)
    {
        ArgumentNullException.ThrowIfNull(xri);
        return exceptHosts && xri.Host is not null ? xri : xri.GetAlternateReading() ?? xri;
    }

    /// <summary>The URL at which a proxy resolver answers for an XRI.</summary>
    /// <exception cref="XriException">The XRI is relative or XRI 1.0, or the proxy is not an HTTP URL.</exception>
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

        var v2 = ReadingOf(xri);
        if (v2.RequireAbsolute("the XRI of an HXRI").Syntax != XriSyntax.V2)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(xri.Xri)} was read as XRI 1.0, and proxy resolvers take only XRI 2.0."
            )
            {
                Remedy = XriReference.IsValid(xri.Xri, XriSyntax.V2) ? SyntaxRemedies.ReadAs(XriSyntax.V2) : null,
            };
        }

        return proxyResolver.WithTrailingSlash() + v2.ToUri()[v2.Grammar.Prefix.Length..];
    }

    /// <summary>
    /// The XRI in an HXRI. Unless the proxy resolver is named, it starts at the first segment that opens like one.
    /// </summary>
    /// <exception cref="XriException">The URL holds no valid XRI.</exception>
    public static XriReference Parse(string hxri, string? proxyResolver = null)
    {
        ArgumentNullException.ThrowIfNull(hxri);
        var start = FindXri(hxri, proxyResolver?.WithTrailingSlash());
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

    private static int FindXri(string hxri, string? proxy)
    {
        if (proxy is null)
        {
            return SyntaxDetector.FindXriInUrl(hxri);
        }

        return hxri.StartsWith(proxy, StringComparison.OrdinalIgnoreCase) ? proxy.Length : -1;
    }

    // Browsers and URL builders often escape the context symbol.
    private static string WithPlainRoot(string uri)
    {
        var octet = PercentEncoding.OctetAt(uri, 0, uri.Length);
        return SyntaxDetector.IsRoot(octet) ? (char)octet + uri[PercentEncoding.EscapeLength..] : uri;
    }

    /// <summary>An HXRI, or its end, without the <c>_xrd_</c> parameters.</summary>
    internal static string WithoutParameters(string uri)
    {
        var end = HttpUrls.IndexOrEnd(uri, '#', uri.Length);
        var start = uri.IndexOf('?', 0, end);
        if (start < 0)
        {
            return uri;
        }

        var pairs = uri[(start + 1)..end].Split('&');
        var marks = pairs[0].Length - pairs[0].TrimStart('?').Length;
        var kept = pairs.Where(pair => !pair.TrimStart('?').HasPrefix(ParameterPrefix)).ToList();
        var query = kept.Count > 0 ? "?" + string.Join("&", kept) : new string('?', marks);
        return uri[..start] + query + uri[end..];
    }
}
