using System.Text;

namespace Xri.Engine;

internal enum Casing
{
    Keep,
    Lower,
    Fold,
}

/// <summary>
/// Normalises the text of one part of an XRI. It works on the runs between escapes and reserved characters, and escapes
/// any reserved character that comes out of a run, so normalisation never creates or destroys a delimiter.
/// </summary>
/// <param name="Grammar">The syntax version.</param>
/// <param name="Data">The ASCII characters that are no delimiters in this part.</param>
/// <param name="AllowsUcs">Whether this part may hold non-ASCII characters unescaped.</param>
internal readonly record struct Spelling(Grammar Grammar, AsciiSet Data, bool AllowsUcs)
{
    public static Spelling OfName(Grammar grammar) => new(grammar, grammar.NameData, AllowsUcs: true);

    /// <summary>For all but sub-segments. The versions treat these parts alike, so the query speaks for them all.</summary>
    public static Spelling OfText(Grammar grammar) => new(grammar, grammar.Unreserved, grammar.AllowsUcs(State.Query));

    /// <summary>Applies Unicode normalisation, and leaves escapes as they are.</summary>
    public string Normalize(string text) => Rewrite(text, Casing.Keep, tidyEscapes: false);

    /// <summary>Also removes needless escapes, writes the rest in upper case, and applies <paramref name="casing"/>.</summary>
    public string Tidy(string text, Casing casing = Casing.Keep) => Rewrite(text, casing, tidyEscapes: true);

    private string Rewrite(string text, Casing casing, bool tidyEscapes)
    {
        if (Data.ContainsAll(text) || (Texts.IsAscii(text) && !text.Contains('%')))
        {
            return casing == Casing.Keep ? text : text.ToLowerInvariant();
        }

        var result = new StringBuilder(text.Length);
        var run = new StringBuilder(text.Length);
        for (int i = 0, length; i < text.Length; i += length)
        {
            var isEscape = text[i] == '%';
            var codePoint = isEscape
                ? PercentEncoding.CodePointAt(text, i, text.Length, out length)
                : CodePoints.At(text, i, out length);
            if (
                isEscape ? tidyEscapes && IsNeedlesslyEscaped(codePoint) : codePoint >= 0x80 || Data.Contains(codePoint)
            )
            {
                run.AppendCodePoint(codePoint);
                continue;
            }

            Flush(run, result, casing);
            _ =
                isEscape && tidyEscapes
                    ? result.Append(text.Substring(i, length).ToUpperInvariant())
                    : result.Append(text, i, length);
        }

        Flush(run, result, casing);
        return result.ToString();
    }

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
            _ = c >= 0x80 || Data.Contains(c) ? result.Append(c) : result.AppendOctet(c);
        }

        run.Clear();
    }
}
