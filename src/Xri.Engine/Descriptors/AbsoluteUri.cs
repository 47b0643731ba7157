using Xri.Engine.Syntax;

namespace Xri.Engine.Descriptors;

/// <summary>Judges the text of endpoints.</summary>
internal static class AbsoluteUri
{
    private static readonly Memo<bool> s_isOrigin = new(text =>
        Uri.TryCreate(text, UriKind.Absolute, out var origin) && origin.PathAndQuery == "/"
    );

    /// <summary>Whether text can stand as an endpoint: it has a scheme, no blanks, and a host if it is HTTP.</summary>
    public static bool IsUsable(string text)
    {
        var schemeEnd = Delimiters.SchemeEnd(text, 0, text.Length);
        if (schemeEnd < 0 || schemeEnd == text.Length || Texts.HasBlanks(text))
        {
            return false;
        }

        var claimsHttp = text.HasPrefix("http:") || text.HasPrefix("https:");
        return !claimsHttp || (HttpUrls.IsHttp(text) && HasOrigin(text));
    }

    public static bool IsHttp(string text) => HttpUrls.IsHttp(text) && !text.Any(char.IsWhiteSpace) && HasOrigin(text);

    private static bool HasOrigin(string url) => s_isOrigin.Of(url[..HttpUrls.PathStart(url)]);
}
