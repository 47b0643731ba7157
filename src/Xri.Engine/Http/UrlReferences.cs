namespace Xri.Engine;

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
