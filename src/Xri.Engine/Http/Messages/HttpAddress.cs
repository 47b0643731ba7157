using System.Text.RegularExpressions;
using Xri.Engine.Syntax;
#if !NET
using System.Reflection;
#endif

namespace Xri.Engine.Http.Messages;

/// <summary>An http or https URL whose path and query go on the wire exactly as written.</summary>
internal readonly struct HttpAddress
{
    private static readonly AsciiSet s_legal = new(AsciiSet.Letters + AsciiSet.Digits + "-._~!$&'()*+,;=:@/?[]%");
    private static readonly Memo<HttpAddress?> s_origins = new(ParseOrigin);

    private HttpAddress(string text, string origin)
    {
        Text = text;
        Origin = origin;
    }

    /// <summary>The URL without userinfo or fragment, neither of which is sent.</summary>
    public string Text { get; }

    /// <summary>The scheme, the host in ASCII, and the port.</summary>
    public string Origin { get; }

    public bool IsHttps => Origin.HasPrefix("https:");

    public static string OriginOf(Uri url)
    {
        var host = url.HostNameType == UriHostNameType.IPv6 ? url.Host : url.IdnHost.ToLowerInvariant();
        return url.IsDefaultPort ? $"{url.Scheme}://{host}" : $"{url.Scheme}://{host}:{url.Port}";
    }

    public static HttpAddress Parse(string url)
    {
        if (!HttpUrls.IsHttp(url))
        {
            var code = Delimiters.HasScheme(url) ? XriErrorCode.UnsupportedScheme : XriErrorCode.InvalidUri;
            throw Refusal(code, url, "is not followed: only http and https URLs are.");
        }

        try
        {
            var pathStart = HttpUrls.PathStart(url);
            var written = url[..pathStart];
            var origin = s_origins.Of(written) ?? throw Refusal(XriErrorCode.InvalidUri, url, "has no host.");
            var isTidy = origin.Text == written && url.HasPrefix("/", pathStart) && s_legal.ContainsAll(url);
            return new HttpAddress(isTidy ? url : origin.Text + TargetOf(url, pathStart), origin.Origin);
        }
        catch (UriFormatException e)
        {
            throw Unusable(url, e);
        }
    }

    public static HttpAddress? ParseOrNull(string url)
    {
        try
        {
            return Parse(url);
        }
        catch (XriException)
        {
            return null;
        }
    }

    /// <summary>Text that was meant as a URL, fit for a message: without what may be a password.</summary>
    public static string Redact(string url) => Regex.Replace(url, "^([^/]*//)[^/:]*:[^/]*@", "$1***@");

    /// <summary>It is made anew each time, because it is needed only for sending and is large to keep.</summary>
    public Uri ToUri()
    {
        try
        {
            return VerbatimUri.Create(Text);
        }
        catch (UriFormatException e)
        {
            throw Unusable(Text, e);
        }
    }

    /// <summary>Makes a header's URL absolute.</summary>
    public string Resolve(string reference)
    {
        var pathStart = HttpUrls.PathStart(Text);
        return UrlReferences.Resolve(Text[..pathStart], Text[pathStart..], reference);
    }

    /// <summary>A failure of the request for this address. The cause continues "The request for ...".</summary>
    public XriException Failure(
        XriErrorCode code,
        string cause,
        Exception? inner = null,
        int? status = null,
        XriRemedy? remedy = null
    ) =>
        new(code, $"The request for {DisplayText.Quote(Text)} {cause}", inner)
        {
            Uri = Text,
            StatusCode = status,
            Remedy = remedy,
        };

    public override string ToString() => Text;

    /// <summary>The path, which is never empty, and the query, with what may not be sent escaped.</summary>
    private static string TargetOf(string url, int pathStart)
    {
        var fragment = url.IndexOf('#', pathStart);
        var target = PercentEncoding.EscapeAllBut(s_legal, fragment < 0 ? url[pathStart..] : url[pathStart..fragment]);
        return target.StartsWith('/') ? target : "/" + target;
    }

    /// <summary>The address of an origin alone, without a slash, or null if it has no host.</summary>
    private static HttpAddress? ParseOrigin(string text)
    {
        var origin = new Uri(text);

        // The host's ASCII form is worked out lazily, and would otherwise fail in the middle of a request.
        if (origin.IdnHost.Length == 0)
        {
            return null;
        }

        var written = origin.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);
        return new HttpAddress(written, Texts.IsAscii(written) ? written : OriginOf(origin));
    }

    private static XriException Unusable(string url, UriFormatException e) =>
        Refusal(XriErrorCode.InvalidUri, url, $"is not a usable URL. {e.Message}", e);

    private static XriException Refusal(XriErrorCode code, string url, string cause, Exception? inner = null)
    {
        var shown = Redact(url);
        return new XriException(code, $"{DisplayText.Quote(shown)} {cause}", inner) { Uri = shown };
    }
}

/// <summary>
/// Resolves a reference against an http URL as RFC 3986, section 5.2, says. <see cref="Uri"/> would also change
/// escapes, which carry meaning in the URL of an XRI.
/// </summary>
internal static class UrlReferences
{
    /// <param name="origin">The base's scheme and authority.</param>
    /// <param name="target">The base's path, which is not empty, and its query.</param>
    /// <param name="reference">Any URI reference. One of another scheme is returned as it is.</param>
    public static string Resolve(string origin, string target, string reference)
    {
        if (reference.HasPrefix("//"))
        {
            return WithoutDotSegments(origin[..(origin.IndexOf(':') + 1)] + reference);
        }

        if (Delimiters.HasScheme(reference))
        {
            return HttpUrls.IsHttp(reference) ? WithoutDotSegments(reference) : reference;
        }

        var path = target.Split('?')[0];
        return reference switch
        {
            "" or ['#', ..] => origin + target + reference,
            ['?', ..] => origin + path + reference,
            ['/', ..] => WithoutDotSegments(origin + reference),
            _ => WithoutDotSegments(origin + path[..(path.LastIndexOf('/') + 1)] + reference),
        };
    }

    private static string WithoutDotSegments(string url)
    {
        var start = HttpUrls.PathStart(url);
        var end = url.IndexOfAny(['?', '#'], start);
        var path = end < 0 ? url[start..] : url[start..end];
        var segments = path.Split('/');
        var kept = new List<string>();
        foreach (var segment in segments.Skip(1))
        {
            if (segment is not ("." or ".."))
            {
                kept.Add("/" + segment);
            }
            else if (segment == ".." && kept.Count > 0)
            {
                kept.RemoveAt(kept.Count - 1);
            }
        }

        if (segments[^1] is "." or "..")
        {
            kept.Add("/");
        }

        return url[..start] + string.Concat(kept) + url[(start + path.Length)..];
    }
}

/// <summary>Makes a <see cref="Uri"/> whose path and query go on the wire exactly as they are written.</summary>
internal static class VerbatimUri
{
#if NET
    public static Uri Create(string url) =>
        new(url, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
#else
    private static readonly FieldInfo? s_text = typeof(Uri).GetField(
        "m_String",
        BindingFlags.Instance | BindingFlags.NonPublic
    );

    /// <summary>
    /// .NET Framework removes dot segments and unescapes letters. In a process that declares no target framework, such
    /// as a native host, it also turns %2F into a slash and drops the dots that end a segment, which changes the name
    /// that is asked for. Its only switches are process-wide. So a harmless stand-in of the same shape is parsed, and
    /// the real text then takes its place.
    /// </summary>
    public static Uri Create(string url)
    {
        var pathStart = HttpUrls.PathStart(url);
        var (origin, target) = (url[..pathStart], url[pathStart..]);
        var parsed = new Uri(url);
        if (TargetOf(parsed) == target || s_text is null)
        {
            return parsed;
        }

        var asciiOrigin = Texts.IsAscii(origin) ? origin : $"{parsed.Scheme}://{parsed.IdnHost}:{parsed.Port}";
        var shape = new string([.. target.Select(c => c is '/' or '?' ? c : 'a')]);
        var standIn = new Uri(asciiOrigin + shape);

        // Asking for the path also finishes the parsing, which is lazy.
        if (TargetOf(standIn) == shape)
        {
            s_text.SetValue(standIn, asciiOrigin + target);
        }

        return TargetOf(standIn) == target ? standIn : parsed;
    }

    private static string TargetOf(Uri uri) => uri.GetComponents(UriComponents.PathAndQuery, UriFormat.UriEscaped);
#endif
}
