using System.Text;

namespace Xri.Engine;

/// <summary>Turns an XRI into an IRI, an anyURI or a URI (sections 2.2.4.3 and 2.2.4.4).</summary>
internal static class UriEncoder
{
    private const string Unchanging = AsciiSet.Letters + AsciiSet.Digits + "-_~'.:;!*&=+$,@[]";

    private static readonly AsciiSet s_unchangedAnywhere = new(Unchanging);
    private static readonly AsciiSet s_unchangedInPath = new(Unchanging + "/");

    public static string Encode(string xri, Grammar grammar, XriForm form) =>
        form == XriForm.Xri ? xri : EncodeDirectly(xri, grammar, form) ?? EncodeByTokens(xri, grammar, form);

    /// <summary>The general path, which follows the specification step by step.</summary>
    public static string EncodeByTokens(string xri, Grammar grammar, XriForm form)
    {
        var text = grammar.WithScheme(NormalizeUnicode(xri, grammar));
        var tokens = Lexer.Tokenize(text, grammar);
        var result = new StringBuilder(text.Length + 32);
        for (int t = 0, depth = 0; tokens[t].Kind != TokenKind.End; t++)
        {
            var (kind, start, end) = (tokens[t].Kind, tokens[t].Start, tokens[t + 1].Start);
            depth += kind switch
            {
                TokenKind.Open => 1,
                TokenKind.Close => -1,
                _ => 0,
            };
            if (
                kind == TokenKind.Host
                && depth == 0
                && form != XriForm.Iri
                && Idna.ToAscii(text[start..end]) is { } host
            )
            {
                result.Append(host);
                continue;
            }

            for (int i = start, length; i < end; i += length)
            {
                var c = CodePoints.At(text, i, out length);
                _ = MustEscape(c, depth, form) ? result.AppendEscaped(c) : result.AppendCodePoint(c);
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

    private static bool MustEscape(int codePoint, int depth, XriForm form) =>
        codePoint == '%' || (depth > 0 && codePoint is '/' or '?' or '#') || (codePoint >= 0x80 && form == XriForm.Uri);

    /// <summary>
    /// The fast path, which needs no tokens: in a valid authority or path, every parenthesis belongs to a cross-reference.
    /// It gives null for what only the lexer can settle, and for text that Unicode normalisation or IDNA may change.
    /// </summary>
    private static string? EncodeDirectly(string xri, Grammar grammar, XriForm form)
    {
        var i = s_unchangedInPath.Skip(xri, 0, xri.Length);
        if (i == xri.Length)
        {
            return grammar.WithScheme(xri);
        }

        if (IsInHostAuthority(xri, i, grammar))
        {
            return null;
        }

        StringBuilder? result = null;
        var (depth, copied, isInSuffix) = (0, 0, false);
        while (i < xri.Length)
        {
            var c = xri[i];
            if (
                !UnicodeText.IsStable(c, grammar.Normalization)
                || (c == '(' && isInSuffix && grammar.IsV1 && xri[i - 1] is '?' or '#')
            )
            {
                return null;
            }

            if (MustEscape(c, depth, form))
            {
                (result ??= ScratchBuilder.Borrow()).Append(xri, copied, i - copied).AppendEscaped(c);
                copied = i + 1;
            }

            isInSuffix |= depth == 0 && c is '?' or '#';
            depth += isInSuffix
                ? 0
                : c switch
                {
                    '(' => 1,
                    ')' => -1,
                    _ => 0,
                };
            i = (depth > 0 ? s_unchangedAnywhere : s_unchangedInPath).Skip(xri, i + 1, xri.Length);
        }

        return grammar.WithScheme(result?.Append(xri, copied, xri.Length - copied).Return() ?? xri);
    }

    private static bool IsInHostAuthority(string xri, int index, Grammar grammar)
    {
        var start =
            xri.HasPrefix("xri://") ? "xri://".Length
            : xri.HasPrefix("//") ? "//".Length
            : -1;
        return start >= 0
            && xri[index] is not ('?' or '#')
            && xri.IndexOf('/', start, index - start) < 0
            && (grammar.IsV1 || !grammar.OpensAuthority(xri, start, xri.Length));
    }
}
