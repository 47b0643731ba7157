using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine;

// Converts between HTTP URLs and XRIs with a URI authority (section 3.3 and appendix C).
public static partial class HttpUrls
{
    /// <summary>The XRI for a URL, with what would be misread as XRI syntax escaped. It may still be invalid.</summary>
    internal static string ToXriText(string url, Grammar grammar)
    {
        if (!IsHttp(url))
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"{DisplayText.Quote(url)} is not an HTTP URL: it must begin with http:// or https://."
            );
        }

        var pathStart = PathStart(url);
        var fragmentStart = IndexOrEnd(url, '#', url.Length);
        var queryStart = IndexOrEnd(url, '?', fragmentStart);
        return new StringBuilder("xri")
            .Append(url[url.IndexOf(':')..pathStart])
            .Append(PercentEncoding.EscapeWhere(url[pathStart..queryStart], grammar.ReservedInPath.Contains))
            .Append(AsData(url[queryStart..fragmentStart], grammar))
            .Append(AsData(url[fragmentStart..], grammar))
            .ToString();
    }

    /// <summary>The URL to which an XRI with a URI authority resolves, fragment included.</summary>
    internal static string FromXri(XriReference xri) => "http" + xri.ToUri()["xri".Length..];

    /// <summary>A warning, if the XRI made from a URL does not resolve to that URL again.</summary>
    internal static string? DescribeDrift(string url, XriReference xri)
    {
        var resolved = FromXri(xri);
        if (url.HasPrefix("http:") && resolved["http".Length..] == url["http".Length..])
        {
            return null;
        }

        return $"{DisplayText.Quote(xri.Xri)} resolves to {DisplayText.Quote(resolved)}, "
            + "not to the URL that it came from: resolution uses http and escapes '%' again.";
    }

    /// <summary>The index of a character before <paramref name="end"/>, or else that end.</summary>
    internal static int IndexOrEnd(string url, char mark, int end)
    {
        var index = url.IndexOf(mark, 0, end);
        return index < 0 ? end : index;
    }

    /// <summary>Keeps a query or fragment, given with its mark, from opening a cross-reference.</summary>
    private static string AsData(string suffix, Grammar grammar) =>
        grammar.HasSuffixCrossReferences && suffix.HasPrefix("(", 1) ? $"{suffix[0]}%28{suffix[2..]}" : suffix;
}
