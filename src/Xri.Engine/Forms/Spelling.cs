using System.Text;
using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

internal enum Casing
{
    Keep,
    Lower,
    Fold,
}

/// <summary>
/// Normalises the text of one part of an XRI. It works on the runs between escapes and reserved characters, and
/// escapes any reserved character that comes out of a run, so normalisation never creates or destroys a delimiter.
/// </summary>
/// <param name="Grammar">The syntax version.</param>
/// <param name="Data">The ASCII characters that are no delimiters in this part.</param>
/// <param name="AllowsUcs">Whether this part may hold non-ASCII characters unescaped.</param>
internal readonly record struct Spelling(Grammar Grammar, AsciiSet Data, bool AllowsUcs)
{
    private static readonly AsciiSet s_plain = new(AsciiSet.Letters + AsciiSet.Digits + "-_~'.:;!*&=+$,@/?#[]()");

    public static Spelling OfName(Grammar grammar) => new(grammar, grammar.NameData, AllowsUcs: true);

    /// <summary>For all but sub-segments. Each version treats those parts alike, so the query speaks for all.</summary>
    public static Spelling OfText(Grammar grammar) => new(grammar, grammar.Unreserved, grammar.AllowsUcs(State.Query));

    /// <summary>The index of the first escape or non-ASCII character in valid text, or else its end.</summary>
    public static int SkipPlain(string text, int start, int end) => s_plain.Skip(text, start, end);

    /// <summary>Whether valid text is tidy already, but for its case.</summary>
    public static bool IsPlain(string text, int start, int end) => SkipPlain(text, start, end) == end;

    /// <summary>Applies Unicode normalisation, and leaves escapes as they are.</summary>
    public string Normalize(string text) => Rewrite(text, Casing.Keep, tidyEscapes: false);

    /// <summary>Also removes needless escapes, writes the rest in upper case, and applies the casing.</summary>
    public string Tidy(string text, Casing casing = Casing.Keep) => Rewrite(text, casing, tidyEscapes: true);

    private string Rewrite(string text, Casing casing, bool tidyEscapes)
    {
        if (IsPlain(text, 0, text.Length))
        {
            return casing == Casing.Keep ? text : text.ToLowerInvariant();
        }

        var result = ScratchBuilder.Borrow();
        var run = ScratchBuilder.Borrow();
        var i = 0;
        while (i < text.Length)
        {
            var isEscape = text[i] == '%';
            var codePoint = PercentEncoding.Decode(text, i, out var length);
            var joinsRun = isEscape ? tidyEscapes && IsNeedlesslyEscaped(codePoint) : IsData(codePoint);
            if (joinsRun)
            {
                run.AppendCodePoint(codePoint);
            }
            else
            {
                Flush(run, result, casing);
                AppendReserved(result, text, i, length, inUpperCase: tidyEscapes);
            }

            i += length;
        }

        Flush(run, result, casing);
        run.Discard();
        return result.Return(text);
    }

    private static void AppendReserved(StringBuilder result, string text, int start, int length, bool inUpperCase)
    {
        for (var i = start; i < start + length; i++)
        {
            result.Append(inUpperCase ? char.ToUpperInvariant(text[i]) : text[i]);
        }
    }

    private bool IsData(int codePoint) => codePoint >= 0x80 || Data.Contains(codePoint);

    private bool IsNeedlesslyEscaped(int codePoint) =>
        Grammar.Unreserved.Contains(codePoint) || (AllowsUcs && CodePoints.IsUcs(codePoint));

    private void Flush(StringBuilder run, StringBuilder result, Casing casing)
    {
        var normalized = casing switch
        {
            Casing.Keep => UnicodeText.Normalize(run.ToString(), Grammar.Normalization),
            Casing.Lower => UnicodeText.ToLower(run.ToString(), Grammar.Normalization),
            _ => UnicodeText.Fold(run.ToString()),
        };
        foreach (var c in normalized)
        {
            if (IsData(c))
            {
                result.Append(c);
            }
            else
            {
                result.AppendOctet(c);
            }
        }

        run.Clear();
    }
}
