using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Xri.Engine;

/// <summary>Escapes the characters that keep text from being an XRI, and no others.</summary>
internal static class Escaper
{
    public static bool TryEscape(
        string text,
        Grammar grammar,
        Tolerance tolerance,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        if (XriReference.TryParse(text, grammar.Syntax, out xri, out error))
        {
            return true;
        }

        var tokens = new List<Token>();
        if (error.Kind == XriSyntaxErrorKind.TooLong || !Lexer.Scan(text, grammar, tokens, tolerance, out error))
        {
            return false;
        }

        var result = new StringBuilder(text.Length + 16);
        var copied = 0;
        foreach (var token in tokens.Where(token => token.Kind == TokenKind.MustEscape))
        {
            result
                .Append(text, copied, token.Start - copied)
                .AppendEscaped(CodePoints.At(text, token.Start, out var length));
            copied = token.Start + length;
        }

        return XriReference.TryParse(
            result.Append(text, copied, text.Length - copied).ToString(),
            grammar.Syntax,
            out xri,
            out error
        );
    }
}
