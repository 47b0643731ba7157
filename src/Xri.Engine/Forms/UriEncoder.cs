using System.Text;

namespace Xri.Engine;

/// <summary>Turns an XRI into an IRI, an anyURI or a URI (sections 2.2.4.3 and 2.2.4.4).</summary>
internal static class UriEncoder
{
    private static readonly AsciiSet s_unchanged = new(AsciiSet.Letters + AsciiSet.Digits + "-_~'.:;!*&=+$,@/?#[]");

    public static string Encode(string xri, Grammar grammar, XriForm form) =>
        form == XriForm.Xri ? xri
        : s_unchanged.ContainsAll(xri) ? grammar.WithScheme(xri)
        : EncodeByTokens(xri, grammar, form);

    /// <summary>The general path, which follows the specification step by step.</summary>
    public static string EncodeByTokens(string xri, Grammar grammar, XriForm form)
    {
        var text = grammar.WithScheme(NormalizeUnicode(xri, grammar));
        var tokens = Lexer.Tokenize(text, grammar);
        var result = new StringBuilder(text.Length + 32);
        for (int t = 0, depth = 0; tokens[t].Kind != TokenKind.End; t++)
        {
            var (kind, start, end) = (tokens[t].Kind, tokens[t].Start, tokens[t + 1].Start);
            depth += kind switch { TokenKind.Open => 1, TokenKind.Close => -1, _ => 0 };
            if (kind == TokenKind.Host && depth == 0 && form != XriForm.Iri && Idna.ToAscii(text[start..end]) is { } host)
            {
                result.Append(host);
                continue;
            }

            for (int i = start, length; i < end; i += length)
            {
                var c = CodePoints.At(text, i, out length);
                var mustEscape = c == '%' || (depth > 0 && c is '/' or '?' or '#') || (c >= 0x80 && form == XriForm.Uri);
                _ = mustEscape ? result.AppendEscaped(c) : result.AppendCodePoint(c);
            }
        }

        return result.ToString();
    }

    /// <summary>The URI normal form of what can follow a root: sub-segments with their delimiters, a path or a query.</summary>
    public static string EncodeTail(string tail, Grammar grammar) =>
        Encode("@" + tail, grammar, XriForm.Uri)[(grammar.Prefix.Length + 1)..];

    /// <summary>Applies the syntax's Unicode normalisation to each part by itself.</summary>
    public static string NormalizeUnicode(string xri, Grammar grammar)
    {
        if (UnicodeText.IsSurelyNormalized(xri, grammar.Normalization))
        {
            return xri;
        }

        var tokens = Lexer.Tokenize(xri, grammar);
        var result = new StringBuilder(xri.Length);
        for (var t = 0; tokens[t].Kind != TokenKind.End; t++)
        {
            var spelling = tokens[t].Kind == TokenKind.Name ? Spelling.OfName(grammar) : Spelling.OfText(grammar);
            result.Append(spelling.Normalize(xri[tokens[t].Start..tokens[t + 1].Start]));
        }

        // The Kelvin sign becomes K, which can make "K:a" look like a scheme.
        var normalized = result.ToString();
        return Delimiters.HasScheme(normalized) && !Delimiters.HasScheme(xri) ? "./" + normalized : normalized;
    }
}
