namespace Xri.Engine.Syntax;

/// <summary>Tells the syntax versions apart for <see cref="XriSyntax.Auto"/>.</summary>
internal static class SyntaxDetector
{
    /// <inheritdoc cref="XriReference.DetectSyntax"/>
    public static XriSyntax? Detect(string text)
    {
        if (text.HasPrefix("xri:"))
        {
            var hasSymbolAfterSlashes = text.HasPrefix("xri://") && text.Length > 6 && IsRoot(text[6]);
            return hasSymbolAfterSlashes ? XriSyntax.V2 : XriSyntax.V1;
        }

        if (text.HasPrefix("!!"))
        {
            return XriSyntax.V2;
        }

        if (text.Length == 0 || !(IsRoot(text[0]) || text[0] == '*'))
        {
            return null;
        }

        return HasV2SubSegment(text) ? XriSyntax.V2 : null;
    }

    /// <summary>Whether nothing in an XRI that was read as 1.0 speaks against 2.0. Both write a host alike.</summary>
    public static bool CouldBeV2(string text) => text.HasPrefix("xri://") || !text.HasPrefix("xri:");

    /// <summary>Where the XRI starts in an HXRI: at the first segment of the URL that opens like one, or -1.</summary>
    public static int FindXriInUrl(string url)
    {
        if (!HttpUrls.IsHttp(url))
        {
            return -1;
        }

        for (var i = HttpUrls.PathStart(url) + 1; i < url.Length && url[i - 1] is not ('?' or '#'); i++)
        {
            var opensXri = IsRoot(url[i]) || IsRoot(PercentEncoding.OctetAt(url, i, url.Length));
            if (url[i - 1] == '/' && (opensXri || url.HasPrefix("xri://", i)))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Whether a character opens an XRI authority in XRI 2.0.</summary>
    public static bool IsRoot(int c) => c is '=' or '@' or '+' or '$' or '!' or '(';

    /// <summary>Whether <c>*</c> or <c>!</c> opens a name in the authority. In <c>@Yahoo!</c> it does not.</summary>
    private static bool HasV2SubSegment(string text)
    {
        var afterSymbol = text[0] == '(' ? 0 : 1;
        var delimiter = Delimiters.FindInSegment(text, afterSymbol, text.Length, "*!");
        while (delimiter >= 0 && delimiter + 1 < text.Length)
        {
            if (text[delimiter + 1] is not ('*' or '!' or '.' or ':' or '/' or '?' or '#'))
            {
                return true;
            }

            delimiter = Delimiters.FindInSegment(text, delimiter + 1, text.Length, "*!");
        }

        return false;
    }
}
