using System.Diagnostics.CodeAnalysis;
using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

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
        var isValid =
            form == XriForm.Uri
                ? Escaper.TryEscape(text, syntax, Tolerance.NonAscii, out xri, out error)
                : XriReference.TryParse(text, syntax, out xri, out error);
        if (!isValid)
        {
            return false;
        }

        var normal = ToNormalText(xri!, form);
        return ReferenceEquals(normal, xri!.Xri) || XriReference.TryParse(normal, syntax, out xri, out error);
    }

    private static string ToNormalText(XriReference xri, XriForm form)
    {
        var text = form == XriForm.Uri ? xri.Xri : UriEncoder.NormalizeUnicode(xri.Xri, xri.Grammar);
        return form == XriForm.Iri ? text : WithUnicodeHost(text, xri.Grammar);
    }

    private static string? Unescape(string uri, XriForm form, Grammar grammar, out XriSyntaxError error)
    {
        error = default;
        var escape = uri.IndexOf('%');
        if (escape < 0)
        {
            return uri;
        }

        var result = ScratchBuilder.Borrow();
        var copied = 0;
        while (escape >= 0)
        {
            if (PercentEncoding.OctetAt(uri, escape, uri.Length) < 0)
            {
                error = new XriSyntaxError(XriSyntaxErrorKind.InvalidEscape, escape, uri, grammar.Syntax);
                result.Discard();
                return null;
            }

            var codePoint = PercentEncoding.CodePointAt(uri, escape, uri.Length, out var length);
            if (codePoint is '/' or '?' or '#' or '%' || (form == XriForm.Uri && grammar.IsUnreservedInUri(codePoint)))
            {
                result.Append(uri, copied, escape - copied).AppendCodePoint(codePoint);
                copied = escape + length;
            }

            escape = uri.IndexOf('%', escape + length);
        }

        return result.Append(uri, copied, uri.Length - copied).Return();
    }

    private static string WithUnicodeHost(string xri, Grammar grammar)
    {
        if (!xri.Contains("xn--", StringComparison.OrdinalIgnoreCase))
        {
            return xri;
        }

        var parts = Parser.Parse(xri, grammar);
        if (parts.UriAuthority is not { } authority)
        {
            return xri;
        }

        var converted = authority with { Host = Idna.ToUnicode(authority.Host) };
        var origin = parts.Scheme + grammar.HostIntroducer + converted;
        return origin + parts.PathText + parts.QueryText + parts.FragmentText;
    }
}
