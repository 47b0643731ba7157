using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>What one part of an XRI is built from: text, or an XRI or URI, which becomes a cross-reference.</summary>
public sealed class XriValue
{
    private static readonly AsciiSet s_keptInUri = new(AsciiSet.Letters + AsciiSet.Digits + "-._~!$&'*+,;=:@/?#%");

    private readonly string _text;
    private readonly XriReference? _xri;

    /// <summary>Text that is data. Whatever would mean something to the grammar is escaped, even <c>%</c>.</summary>
    public XriValue(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        _text = text;
    }

    public XriValue(XriReference xri)
    {
        ArgumentNullException.ThrowIfNull(xri);
        _text = xri.Xri;
        _xri = xri;
        IsCrossReference = true;
    }

    /// <exception cref="XriException">The URI is relative.</exception>
    public XriValue(Uri uri)
    {
        ArgumentNullException.ThrowIfNull(uri);
        if (!uri.IsAbsoluteUri)
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"{DisplayText.Quote(uri.OriginalString)} is a relative URI, so it cannot be a cross-reference."
            );
        }

        _xri = uri.Scheme == "xri" ? XriReference.FromUri(uri.OriginalString, XriForm.Uri, XriSyntax.Auto) : null;
        _text = _xri?.Xri ?? Escape(uri);
        IsCrossReference = true;
    }

    /// <summary>The version of the XRI that this holds, or null if it holds none or could be either.</summary>
    public XriSyntax? Syntax => _xri?.GetAlternateReading() is null ? _xri?.Syntax : null;

    internal bool IsCrossReference { get; }

    public static implicit operator XriValue(string text) => new(text);

    public static implicit operator XriValue(XriReference xri) => new(xri);

    public static implicit operator XriValue(Uri uri) => new(uri);

    public override string ToString() => _text;

    /// <summary>The value as a cross-reference, parentheses included.</summary>
    internal string ToCrossReference(Grammar grammar)
    {
        var crossReference = $"({(_xri is null ? _text : ContentOf(_xri, grammar))})";
        if (Delimiters.Closing(crossReference, 0, crossReference.Length) != crossReference.Length - 1)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(_text)} cannot be a cross-reference, because its parentheses do not balance. "
                    + "Write them as %28 and %29."
            );
        }

        return crossReference;
    }

    private static string ContentOf(XriReference given, Grammar grammar)
    {
        var xri = given.Syntax == grammar.Syntax ? given : given.GetAlternateReading();
        if (xri is null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(given.Xri)} is {given.Grammar.Title}, so it cannot be part of an {grammar.Title}."
            )
            {
                Remedy = SyntaxRemedies.ReadAs(given.Syntax),
            };
        }

        if (xri.IsAbsolute)
        {
            return xri.Host is null ? xri.Xri[xri.Parts.Scheme.Length..] : xri.Xri;
        }

        var isAmbiguous = grammar.FindAmbiguity(xri.Xri, 0, xri.Xri.Length, isNested: true) is not null;
        return isAmbiguous ? grammar.GuardOf(xri.Xri, isNested: true) + xri.Xri : xri.Xri;
    }

    /// <summary>Escapes parentheses, which could end the cross-reference, and what a URI may not hold.</summary>
    private static string Escape(Uri uri)
    {
        var text = uri.AbsoluteUri;
        var hostEnd = uri.HostNameType == UriHostNameType.IPv6 ? text.IndexOf(']') + 1 : 0;
        return text[..hostEnd] + PercentEncoding.EscapeAllBut(s_keptInUri, text[hostEnd..]);
    }
}
