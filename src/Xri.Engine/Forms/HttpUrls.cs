using System.Text;

namespace Xri.Engine;

/// <summary>Converts between HTTP URLs and XRIs with a URI authority (section 3.3 and appendix C).</summary>
internal static class HttpUrls
{
    public static bool IsHttp(string text) => text.HasPrefix("http://") || text.HasPrefix("https://");

    /// <summary>Where the URL's authority ends.</summary>
    public static int PathStart(string url) => HostBounds.Find(url, url.IndexOf(':') + "://".Length, url.Length).End;

    /// <summary>The text of the XRI for a URL, with what would be misread as XRI syntax escaped. It may still be invalid.</summary>
    public static string ToXriText(string url, Grammar grammar)
    {
        if (!IsHttp(url))
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"{DisplayText.Quote(url)} is not an HTTP URL: it must begin with http:// or https://."
            );
        }

        var pathStart = PathStart(url);
        var misread = grammar.IsV1 ? ":()" : "()*!=@+$";
        var xri = new StringBuilder("xri").Append(url[url.IndexOf(':')..pathStart]);
        for (int i = pathStart, part = '/'; i < url.Length; i++)
        {
            var opensPart = (url[i] == '?' && part == '/') || (url[i] == '#' && part != '#');
            part = opensPart ? url[i] : part;
            _ = part == '/' && misread.Contains(url[i]) ? xri.AppendOctet(url[i]) : xri.Append(url[i]);
            if (opensPart && grammar.IsV1 && url.HasPrefix("(", i + 1))
            {
                xri.AppendOctet(url[++i]);
            }
        }

        return xri.ToString();
    }

    /// <summary>The URL to which an XRI with a URI authority resolves, fragment included.</summary>
    public static string FromXri(XriReference xri) => "http" + xri.ToUri()["xri".Length..];

    /// <summary>A warning, if the XRI made from a URL does not resolve to that URL again.</summary>
    public static string? DescribeDrift(string url, XriReference xri)
    {
        var resolved = FromXri(xri);
        return url.HasPrefix("http:") && resolved[4..] == url[4..]
            ? null
            : $"{DisplayText.Quote(xri.Xri)} resolves to {DisplayText.Quote(resolved)}, not to the URL that it came from: "
                + "resolution uses http and escapes '%' again.";
    }
}
