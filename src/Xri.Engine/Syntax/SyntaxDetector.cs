namespace Xri.Engine;

/// <summary>Tells the syntax versions apart for <see cref="XriSyntax.Auto"/>.</summary>
internal static class SyntaxDetector
{
    /// <summary>The version that the text shows, or null for text such as <c>=example</c> that could be either.</summary>
    public static XriSyntax? Detect(string text)
    {
        if (text.HasPrefix("xri:"))
        {
            return text.HasPrefix("xri://") && text.Length > 6 && "=@+$!(".Contains(text[6])
                ? XriSyntax.V2
                : XriSyntax.V1;
        }

        if (text.HasPrefix("!!"))
        {
            return XriSyntax.V2;
        }

        var hasRoot = text.Length > 0 && "=@+$!*(".Contains(text[0]);
        return hasRoot && Delimiters.FindInSegment(text, text[0] == '(' ? 0 : 1, text.Length, "*!") >= 0
            ? XriSyntax.V2
            : null;
    }
}
