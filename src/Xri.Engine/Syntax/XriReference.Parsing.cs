using System.Diagnostics.CodeAnalysis;
using Xri.Engine.Syntax;

namespace Xri.Engine;

public sealed partial class XriReference
{
    /// <summary>Parses XRI 1.0.</summary>
    /// <exception cref="XriSyntaxException">The text is not an XRI.</exception>
    public static XriReference Parse(string text) => Parse(text, XriSyntax.V1);

    /// <summary>Parses text in escaped normal form.</summary>
    /// <exception cref="XriSyntaxException">The text is not an XRI.</exception>
    public static XriReference Parse(string text, XriSyntax syntax)
    {
        if (!TryParse(text, syntax, out var xri, out var error))
        {
            throw new XriSyntaxException(error);
        }

        return xri;
    }

    /// <summary>Parses XRI 1.0, without an exception for bad text.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out XriReference? xri)
    {
        xri = ParseOrNull(text, XriSyntax.V1);
        return xri is not null;
    }

    /// <summary>Parses text in escaped normal form, or says where and why it is not an XRI.</summary>
    public static bool TryParse(
        string text,
        XriSyntax syntax,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        var grammar = FindGrammar(text, syntax, out error);
        xri = grammar is null ? null : new XriReference(text, grammar, syntax == XriSyntax.Auto);
        return xri is not null;
    }

    /// <summary>The XRI, or null if the text is not one.</summary>
    public static XriReference? ParseOrNull(string? text, XriSyntax syntax) =>
        text is not null && TryParse(text, syntax, out var xri, out _) ? xri : null;

    /// <summary>Validates text. For ASCII it allocates nothing.</summary>
    public static bool IsValid([NotNullWhen(true)] string? text, XriSyntax syntax = XriSyntax.V1) =>
        text is not null && FindGrammar(text, syntax, out _) is not null;

    /// <summary>
    /// The version that text looks like, whether or not it is valid, or null for text such as <c>=example</c> that
    /// could be either.
    /// </summary>
    public static XriSyntax? DetectSyntax(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return SyntaxDetector.Detect(text);
    }

    /// <summary>
    /// The XRI 2.0 reading of this XRI, if <see cref="XriSyntax.Auto"/> made it 1.0 only because it could be either.
    /// It is null when the caller or the text named the version.
    /// </summary>
    public XriReference? GetAlternateReading()
    {
        if (!IsSyntaxGuessed || Syntax != XriSyntax.V1 || !SyntaxDetector.CouldBeV2(Xri))
        {
            return null;
        }

        var other = ParseOrNull(Xri, XriSyntax.V2);
        return other?.IsAbsolute == IsAbsolute ? other : null;
    }

    /// <summary>
    /// This XRI as it is to be compared with another: its <see cref="GetAlternateReading"/> if it has one and the other
    /// is XRI 2.0, or else itself.
    /// </summary>
    public XriReference InVersionOf(XriReference other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return other.Syntax == Syntax ? this : GetAlternateReading() ?? this;
    }

    /// <summary>The grammar in which the text is valid, or null.</summary>
    private static Grammar? FindGrammar(string text, XriSyntax syntax, out XriSyntaxError error)
    {
        var grammar = Grammar.For(text, syntax);
        if (Lexer.Validate(text, grammar, out error))
        {
            return grammar;
        }

        // Text that shows no version, such as "=a/(b)", may still be valid in only one.
        var v2 = Grammar.Of(XriSyntax.V2);
        var isUndecided = syntax == XriSyntax.Auto && SyntaxDetector.Detect(text) is null;
        if (isUndecided && v2.OpensAuthority(text, 0, text.Length) && Lexer.Validate(text, v2, out _))
        {
            error = default;
            return v2;
        }

        return null;
    }
}
