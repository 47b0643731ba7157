using System.Diagnostics.CodeAnalysis;
using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>Escapes the characters that keep text from being an XRI, and no others.</summary>
internal static class Escaper
{
    public static bool TryEscape(
        string text,
        XriSyntax syntax,
        Tolerance tolerance,
        [NotNullWhen(true)] out XriReference? xri,
        out XriSyntaxError error
    )
    {
        if (XriReference.TryParse(text, syntax, out xri, out error))
        {
            return true;
        }

        var grammar = Grammar.For(text, syntax);
        var tokens = new List<Token>();
        if (error.Kind == XriSyntaxErrorKind.TooLong || !Lexer.Scan(text, grammar, tokens, tolerance, out error))
        {
            return false;
        }

        var result = new StringBuilder(text.Length + 16);
        var copied = 0;
        foreach (var token in tokens.Where(token => token.Kind == TokenKind.MustEscape))
        {
            var codePoint = CodePoints.At(text, token.Start, out var length);
            result.Append(text, copied, token.Start - copied).AppendEscaped(codePoint);
            copied = token.Start + length;
        }

        result.Append(text, copied, text.Length - copied);
        return XriReference.TryParse(result.ToString(), syntax, out xri, out error);
    }
}
