namespace Xri.Engine;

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

        var afterSymbol = text[0] == '(' ? 0 : 1;
        return Delimiters.FindInSegment(text, afterSymbol, text.Length, "*!") >= 0 ? XriSyntax.V2 : null;
    }

    /// <summary>Whether nothing in an XRI that was read as 1.0 speaks against 2.0. Both write a host alike.</summary>
    public static bool CouldBeV2(string text) => text.HasPrefix("xri://") || !text.HasPrefix("xri:");

    private static bool IsRoot(char c) => c is '=' or '@' or '+' or '$' or '!' or '(';
}
