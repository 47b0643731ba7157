using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

/// <summary>
/// The fast path to the canonical form and the key, which needs no tokens. It serves the usual XRI: an absolute one
/// that is canonical but for its scheme and the case of its authority.
/// </summary>
internal static class PlainForms
{
    private const string DigitsAndMarks = AsciiSet.Digits + "-_~'.:;!&=+$,@";

    private static readonly AsciiSet s_authority = new(AsciiSet.Letters + DigitsAndMarks + "*");
    private static readonly AsciiSet s_lowerAuthority = new(AsciiSet.Lowercase + DigitsAndMarks + "*");
    private static readonly AsciiSet s_lowerUri = new(AsciiSet.Lowercase + DigitsAndMarks + "*/?#");
    private static readonly AsciiSet s_path = new(AsciiSet.Letters + DigitsAndMarks + "/)");

    /// <summary>The canonical form of a plain XRI, or null for any other.</summary>
    public static string? Canonical(string xri, Grammar grammar)
    {
        var start = xri.HasPrefix(grammar.Prefix) ? grammar.Prefix.Length : 0;
        var end = AuthorityEnd(xri, start, grammar);
        if (end < 0 || (end < xri.Length && !Delimiters.EndsSegment(xri[end])) || !IsTidy(xri, end, grammar))
        {
            return null;
        }

        if (start > 0 && s_lowerUri.Skip(xri, 0, end) == end)
        {
            return xri;
        }

        return start > 0 ? xri.ToLowerAsciiUpTo(end) : grammar.Prefix + xri.ToLowerAsciiUpTo(end);
    }

    /// <summary>The key of a plain XRI, given what <see cref="Canonical"/> made of it.</summary>
    public static string Key(string canonical, Grammar grammar)
    {
        var open = canonical.IndexOf('(');
        if (open < 0 && KeyWriter.NeedsNoEscape(canonical))
        {
            return grammar.KeyPrefix + canonical;
        }

        // Unlike the canonical form, the key has the scheme of each XRI in a cross-reference.
        var key = ScratchBuilder.Borrow().Append(grammar.KeyPrefix);
        var copied = 0;
        while (open >= 0)
        {
            if (IsPlainSymbol(canonical[open + 1]))
            {
                KeyWriter.AppendEscaped(key, canonical, copied, open + 1);
                key.Append(grammar.Prefix);
                copied = open + 1;
            }

            open = canonical.IndexOf('(', open + 1);
        }

        KeyWriter.AppendEscaped(key, canonical, copied, canonical.Length);
        return key.Return();
    }

    /// <summary>Where an authority of plain names or an ASCII host ends, or -1 if it is of another kind.</summary>
    private static int AuthorityEnd(string xri, int start, Grammar grammar)
    {
        if (OpensWithPlainSymbol(xri, start, grammar))
        {
            return s_authority.Skip(xri, start, xri.Length);
        }

        if (!xri.HasPrefix("xri://"))
        {
            return -1;
        }

        // A label that opens with "xn--" is to be shown in Unicode.
        var end = HostSyntax.AsciiNameEnd(xri, "xri://".Length, xri.Length);
        return end >= 0 && xri.IndexOf("--", 0, end, StringComparison.Ordinal) < 0 ? end : -1;
    }

    /// <summary>Whether the path, query and fragment are surely canonical already.</summary>
    private static bool IsTidy(string xri, int start, Grammar grammar)
    {
        // After a slash, '.' may open a dot segment, and '.' or '*' may be an optional delimiter.
        if (xri.IndexOf("/.", start, StringComparison.Ordinal) >= 0)
        {
            return false;
        }

        var i = s_path.Skip(xri, start, xri.Length);
        var hasSuffix = false;
        while (i < xri.Length)
        {
            var c = xri[i];
            hasSuffix |= c is '?' or '#';
            var isTidy = c switch
            {
                '*' => xri[i - 1] != '/',
                '?' or '#' => true,
                '%' => IsTidyEscape(xri, i, grammar),

                // In a query or fragment, only the lexer can tell a cross-reference from data.
                '(' => !hasSuffix && OpensTidyCrossReference(xri, i + 1, grammar),
                _ => c >= 0x80 && UnicodeText.IsStable(c, grammar.Normalization) && !CodePoints.IsInvisible(c),
            };
            if (!isTidy)
            {
                return false;
            }

            i = s_path.Skip(xri, i + 1, xri.Length);
        }

        return true;
    }

    /// <summary>Whether an escape is in upper case, and stands for an ASCII character that needs it.</summary>
    private static bool IsTidyEscape(string xri, int index, Grammar grammar)
    {
        var octet = PercentEncoding.OctetAt(xri, index, xri.Length);
        return octet < 0x80 && !grammar.Unreserved.Contains(octet) && xri[index + 2] is not (>= 'a' and <= 'f');
    }

    /// <summary>Whether a cross-reference holds an XRI with a lower-case authority, or a lower-case URI.</summary>
    private static bool OpensTidyCrossReference(string xri, int start, Grammar grammar)
    {
        if (OpensWithPlainSymbol(xri, start, grammar))
        {
            var afterAuthority = xri[s_lowerAuthority.Skip(xri, start, xri.Length)];
            return afterAuthority == ')' || Delimiters.EndsSegment(afterAuthority);
        }

        var isForeign = Delimiters.SchemeEnd(xri, start, xri.Length) >= 0 && !xri.HasPrefix("xri:", start);
        return isForeign && xri[s_lowerUri.Skip(xri, start, xri.Length)] == ')';
    }

    /// <summary>Whether a symbol stands here without the optional delimiter after it.</summary>
    private static bool OpensWithPlainSymbol(string xri, int index, Grammar grammar) =>
        index < xri.Length
        && IsPlainSymbol(xri[index])
        && (index + 1 == xri.Length || xri[index + 1] != grammar.Reassignable);

    /// <summary>Whether the name of an authority's sub-segment is surely canonical already.</summary>
    public static bool IsLowerCaseName(string name) => s_lowerAuthority.ContainsAll(name);

    public static bool IsPlainSymbol(char c) => c is '=' or '@' or '+' or '$';
}
