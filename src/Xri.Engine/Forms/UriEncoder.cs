using System.Text;
using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

/// <summary>Turns an XRI into an IRI, an anyURI or a URI (sections 2.2.4.3 and 2.2.4.4).</summary>
internal static class UriEncoder
{
    private const string Unchanging = AsciiSet.Letters + AsciiSet.Digits + "-_~'.:;!*&=+$,@[]";

    private static readonly AsciiSet s_unchangedAnywhere = new(Unchanging);
    private static readonly AsciiSet s_unchangedInPath = new(Unchanging + "/");

    public static string Encode(string xri, Grammar grammar, XriForm form)
    {
        if (form == XriForm.Xri)
        {
            return xri;
        }

        return EncodeDirectly(xri, grammar, form) ?? EncodeByTokens(xri, grammar, form);
    }

    /// <summary>The general path, which follows the specification step by step.</summary>
    public static string EncodeByTokens(string xri, Grammar grammar, XriForm form)
    {
        var text = NormalizeUnicode(xri, grammar);
        using var tokens = new TokenList(text, grammar);
        var result = BeginWithScheme(text, grammar);
        var depth = 0;
        for (var token = 0; token < tokens.Count; token++)
        {
            var kind = tokens.KindAt(token);
            if (kind is TokenKind.Open or TokenKind.Close)
            {
                depth += Delimiters.DepthChange(tokens.FirstCharacterOf(token));
            }

            var isOwnHost = kind == TokenKind.Host && depth == 0;
            if (isOwnHost && form != XriForm.Iri && Idna.ToAscii(tokens.TextOf(token)) is { } host)
            {
                result.Append(host);
                continue;
            }

            AppendEncoded(result, text, tokens.StartOf(token), tokens.EndOf(token), depth, form);
        }

        return result.Return(xri);
    }

    /// <summary>The URI form of what can follow a root: delimited sub-segments, a path or a query.</summary>
    public static string EncodeTail(string tail, Grammar grammar) =>
        s_unchangedInPath.ContainsAll(tail)
            ? tail
            : Encode("@" + tail, grammar, XriForm.Uri)[(grammar.Prefix.Length + 1)..];

    /// <summary>Applies the syntax's Unicode normalisation to each part by itself.</summary>
    public static string NormalizeUnicode(string xri, Grammar grammar)
    {
        if (UnicodeText.IsSurelyNormalized(xri, grammar.Normalization))
        {
            return xri;
        }

        using var tokens = new TokenList(xri, grammar);
        var result = ScratchBuilder.Borrow();
        for (var token = 0; token < tokens.Count; token++)
        {
            if (WouldBecomeScheme(tokens, token))
            {
                result.Append(grammar.Prefix);
            }

            var spelling = tokens.KindAt(token) == TokenKind.Name ? Spelling.OfName(grammar) : Spelling.OfText(grammar);
            result.Append(spelling.Normalize(tokens.TextOf(token)));
        }

        // The Kelvin sign becomes K, which can make "K:a" look like a scheme.
        var normalized = result.Return(xri);
        return Delimiters.HasScheme(normalized) && !Delimiters.HasScheme(xri) ? "./" + normalized : normalized;
    }

    /// <summary>Whether normalising would make a URI of a cross-referenced host that has no scheme.</summary>
    private static bool WouldBecomeScheme(TokenList tokens, int token)
    {
        if (
            token == 0
            || tokens.KindAt(token) != TokenKind.HostIntroducer
            || tokens.KindAt(token - 1) != TokenKind.Open
        )
        {
            return false;
        }

        var authority = tokens.TextOf(new TokenRange(token, tokens.OutlineAt(token).Names));
        return Delimiters.HasScheme(Spelling.OfText(tokens.Grammar).Normalize(authority));
    }

    private static void AppendEncoded(StringBuilder result, string text, int start, int end, int depth, XriForm form)
    {
        var i = start;
        while (i < end)
        {
            var codePoint = CodePoints.At(text, i, out var length);
            if (MustEscape(codePoint, depth, form))
            {
                result.AppendEscaped(codePoint);
            }
            else
            {
                result.AppendCodePoint(codePoint);
            }

            i += length;
        }
    }

    private static StringBuilder BeginWithScheme(string xri, Grammar grammar) =>
        ScratchBuilder.Borrow().Append(grammar.OpensAuthority(xri, 0, xri.Length) ? grammar.Prefix : "");

    private static bool MustEscape(int codePoint, int depth, XriForm form) =>
        codePoint switch
        {
            '%' => true,
            '/' or '?' or '#' => depth > 0,
            _ => codePoint >= 0x80 && form == XriForm.Uri,
        };

    /// <summary>
    /// The fast path, which needs no tokens: in a valid authority or path, every parenthesis belongs to a
    /// cross-reference. It gives null for what only the lexer can settle, and for text that Unicode normalisation or
    /// IDNA may change.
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
        var depth = 0;
        var copied = 0;
        var isInSuffix = false;
        while (i < xri.Length)
        {
            var c = xri[i];
            var mayOpenCrossReference = c == '(' && isInSuffix && xri[i - 1] is '?' or '#';
            if (!UnicodeText.IsStable(c, grammar.Normalization) || mayOpenCrossReference)
            {
                result?.Discard();
                return null;
            }

            if (MustEscape(c, depth, form))
            {
                result ??= BeginWithScheme(xri, grammar);
                result.Append(xri, copied, i - copied).AppendEscaped(c);
                copied = i + 1;
            }

            isInSuffix |= depth == 0 && c is '?' or '#';
            if (!isInSuffix)
            {
                depth += Delimiters.DepthChange(c);
            }

            var unchanged = depth > 0 ? s_unchangedAnywhere : s_unchangedInPath;
            i = unchanged.Skip(xri, i + 1, xri.Length);
        }

        return result?.Append(xri, copied, xri.Length - copied).Return() ?? grammar.WithScheme(xri);
    }

    private static bool IsInHostAuthority(string xri, int index, Grammar grammar)
    {
        var start = xri.HasPrefix(grammar.Prefix) ? grammar.Prefix.Length : 0;
        if (!xri.HasPrefix("//", start) && (start == 0 || grammar.OpensAuthority(xri, start, xri.Length)))
        {
            return false;
        }

        var host = start + grammar.HostIntroducer.Length;
        return xri[index] is not ('?' or '#') && xri.IndexOf('/', host, index - host) < 0;
    }
}

/// <summary>The parts of an absolute XRI as a URI without annotations, ready to be put after an endpoint.</summary>
/// <param name="Written">The parts as they were written.</param>
/// <param name="Path">With its opening slash. It has no dot segments, so it cannot climb out of the endpoint.</param>
/// <param name="Query">With its question mark.</param>
internal readonly record struct UriParts(XriParts Written, string Path, string Query)
{
    /// <summary>Without the scheme.</summary>
    public string Authority =>
        UriEncoder.Encode(Written.Origin, Written.Grammar, XriForm.Uri)[Written.Grammar.Prefix.Length..];

    public static UriParts Of(XriReference xri)
    {
        var parts = xri.WithoutAnnotations().Parts;
        var path = UriEncoder.EncodeTail(DotSegments.PathWithout(parts), xri.Grammar);
        return new UriParts(parts, path, UriEncoder.EncodeTail(parts.QueryText, xri.Grammar));
    }
}
