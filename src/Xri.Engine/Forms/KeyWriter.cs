using System.Text;

namespace Xri.Engine;

/// <summary>
/// Writes the equivalence key (section 2.4). It is lower-case ASCII, with capitals that matter and all else escaped,
/// because Group-Object and Sort-Object ignore case and compare by culture.
/// </summary>
internal sealed class KeyWriter(Grammar grammar) : NormalWriter(grammar)
{
    private const string DigitsAndMarks = AsciiSet.Digits + "-_~'.:;!*&=+$,@";

    private static readonly AsciiSet s_plainAuthority = new(AsciiSet.Letters + DigitsAndMarks);
    private static readonly AsciiSet s_plain = new(AsciiSet.Letters + DigitsAndMarks + "/?#");
    private static readonly AsciiSet s_final = new(AsciiSet.Lowercase + DigitsAndMarks + "/?#[]()");

    protected override Casing AuthorityCasing => Casing.Fold;

    protected override bool KeepsAnnotations => false;

    public static string Write(XriParts xri)
    {
        var writer = new KeyWriter(xri.Grammar);
        writer.WriteReference(xri, Casing.Keep, isNested: false);
        return Finish(Begin(xri.Grammar), writer.Output.ToString(), 0);
    }

    /// <summary>
    /// The fast path, which needs no parts: the key of an absolute XRI that differs from it in nothing but its scheme
    /// and case. It gives null for any other.
    /// </summary>
    public static string? WritePlain(string xri, Grammar grammar)
    {
        var start = xri.HasPrefix(grammar.Prefix) ? grammar.Prefix.Length : 0;
        if (
            start == xri.Length
            || !s_plain.ContainsAll(xri)
            || xri.Contains("/.", StringComparison.Ordinal)
            || xri.Contains("/*", StringComparison.Ordinal)
        )
        {
            return null;
        }

        var hasSymbol =
            xri[start] is '=' or '@' or '+' or '$'
            && !(start + 1 < xri.Length && xri[start + 1] == grammar.Reassignable);
        var end =
            hasSymbol ? s_plainAuthority.Skip(xri, start, xri.Length)
            : xri.HasPrefix("xri://") ? HostSyntax.AsciiNameEnd(xri, "xri://".Length, xri.Length)
            : -1;
        if (end < 0 || (end < xri.Length && xri[end] is not ('/' or '?' or '#')))
        {
            return null;
        }

        var key = Begin(grammar).Append(grammar.Prefix);
        for (var i = start; i < end; i++)
        {
            key.Append(char.ToLowerInvariant(xri[i]));
        }

        return Finish(key, xri, end);
    }

    /// <summary>The rules that turn the XRI into its key.</summary>
    public static IEnumerable<EquivalenceRule> FindRules(XriParts xri)
    {
        var writer = new KeyWriter(xri.Grammar) { Applied = [] };
        writer.WriteReference(xri, Casing.Keep, isNested: false);
        return writer.Applied;
    }

    /// <summary>The key of an authority's sub-segment, delimiter included.</summary>
    public static string WriteSubSegment(SubSegment name, Grammar grammar) => new KeyWriter(grammar).WriteAlone(name);

    /// <summary>The parts that count, each with a key of its own, for finding where two XRIs differ.</summary>
    public static IEnumerable<(string Part, string Text, string Key)> WriteParts(XriParts xri)
    {
        var writer = new KeyWriter(xri.Grammar);
        yield return (
            "authority",
            xri.AuthorityText ?? "",
            KeyOf(() => writer.WriteAuthority(xri, Casing.Keep), xri.IsAbsolute)
        );
        yield return ("path", xri.PathText, KeyOf(() => writer.WritePath(xri, Casing.Keep, isNested: false)));
        yield return ("query", xri.QueryText, KeyOf(() => writer.WriteSuffix('?', xri.Query, Casing.Keep)));
        yield return ("fragment", xri.FragmentText, KeyOf(() => writer.WriteSuffix('#', xri.Fragment, Casing.Keep)));

        string KeyOf(Action write, bool isPresent = true)
        {
            writer.Output.Clear();
            if (isPresent)
            {
                write();
            }

            return writer.Output.ToString();
        }
    }

    protected override bool WritesPrefix(XriParts xri, bool isNested) => true;

    protected override string SpellHost(string ascii) => ascii;

    protected override string GuardOf(string path, bool hadSegments, bool isNested) => "./";

    // XRIs of different versions never share a key.
    private static StringBuilder Begin(Grammar grammar) => ScratchBuilder.Borrow().Append(grammar.IsV1 ? "" : "v2:");

    /// <summary>Appends normal text with capitals and non-ASCII characters escaped, and all escapes in lower case.</summary>
    private static string Finish(StringBuilder key, string text, int start)
    {
        for (int i = start, length; i < text.Length; i += length)
        {
            length = s_final.Skip(text, i, text.Length) - i;
            if (length > 0)
            {
                key.Append(text, i, length);
                continue;
            }

            var escapes = key.Length;
            _ =
                text[i] == '%'
                    ? key.Append(text, i, length = PercentEncoding.EscapeLength)
                    : key.AppendEscaped(CodePoints.At(text, i, out length));
            for (; escapes < key.Length; escapes++)
            {
                key[escapes] = char.ToLowerInvariant(key[escapes]);
            }
        }

        return key.Return();
    }
}
