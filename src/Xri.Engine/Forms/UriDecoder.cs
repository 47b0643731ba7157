using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Xri.Engine;

/// <summary>Turns an IRI, an anyURI or a URI back into an XRI (section 2.2.4.5).</summary>
internal static class UriDecoder
{
    // One character of an XRI becomes at most three escaped octets in its URI.
    private const int LongestUri = (9 * XriLimits.Length) + 16;

    public static bool TryDecode(
        string uri,
        XriForm form,
        XriSyntax syntax,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        if (uri.Length > LongestUri)
        {
            return XriReference.TryParse(uri, syntax, out xri, out error);
        }

        xri = null;
        var grammar = Grammar.For(uri, syntax);
        if (Unescape(uri, form, grammar, out error) is not { } text)
        {
            return false;
        }

        // Characters that were unescaped where the grammar takes only ASCII must be escaped again.
        if (
            !XriReference.TryParse(text, grammar.Syntax, out xri, out error)
            && !(form == XriForm.Uri && Escaper.TryEscape(text, grammar, Tolerance.NonAscii, out xri, out error))
        )
        {
            return false;
        }

        text = form == XriForm.Uri ? xri.Xri : UriEncoder.NormalizeUnicode(xri.Xri, grammar);
        text = form == XriForm.Iri ? text : WithUnicodeHost(text, grammar);
        return ReferenceEquals(text, xri.Xri) || XriReference.TryParse(text, grammar.Syntax, out xri, out error);
    }

    private static string? Unescape(string uri, XriForm form, Grammar grammar, out XriSyntaxError error)
    {
        error = default;
        if (!uri.Contains('%'))
        {
            return uri;
        }

        var result = new StringBuilder(uri.Length);
        for (int i = 0, length; i < uri.Length; i += length)
        {
            length = 1;
            if (uri[i] == '%' && PercentEncoding.OctetAt(uri, i, uri.Length) < 0)
            {
                error = new XriSyntaxError(XriSyntaxErrorKind.InvalidEscape, i, uri, grammar.Syntax);
                return null;
            }

            var codePoint = uri[i] == '%' ? PercentEncoding.CodePointAt(uri, i, uri.Length, out length) : -1;
            var isUnescaped =
                codePoint is '/' or '?' or '#' or '%' || (form == XriForm.Uri && IsUnreservedInUri(codePoint, grammar));
            _ = isUnescaped ? result.AppendCodePoint(codePoint) : result.Append(uri, i, length);
        }

        return result.ToString();
    }

    // XRI 1.0 builds on RFC 2396, whose marks include its delimiters. XRI 2.0 builds on RFC 3987, which bars bidirectional controls.
    private static bool IsUnreservedInUri(int codePoint, Grammar grammar) =>
        codePoint switch
        {
            '.' or '!' or '*' or '(' or ')' when grammar.IsV1 => true,
            0x200E or 0x200F or (>= 0x202A and <= 0x202E) when !grammar.IsV1 => false,
            _ => grammar.Unreserved.Contains(codePoint) || CodePoints.IsUcs(codePoint),
        };

    private static string WithUnicodeHost(string xri, Grammar grammar)
    {
        if (
            !xri.Contains("xn--", StringComparison.OrdinalIgnoreCase)
            || Parser.Parse(xri, grammar) is not { UriAuthority: { } authority } parts
        )
        {
            return xri;
        }

        var converted = authority with { Host = Idna.ToUnicode(authority.Host) };
        return parts.Scheme
            + grammar.HostIntroducer
            + converted
            + parts.PathText
            + parts.QueryText
            + parts.FragmentText;
    }
}
