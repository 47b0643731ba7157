using System.Text;

namespace Xri.Engine;

/// <summary>
/// Writes the equivalence key (section 2.4). It is lower-case ASCII, with capitals that matter and all else escaped,
/// because Group-Object and Sort-Object ignore case and compare by culture.
/// </summary>
internal sealed class KeyWriter(Grammar grammar) : NormalWriter(grammar)
{
    private static readonly AsciiSet s_final = new(AsciiSet.Lowercase + AsciiSet.Digits + "-_~'.:;!*&=+$,@/?#[]()");

    protected override Casing AuthorityCasing => Casing.Fold;

    protected override bool KeepsAnnotations => false;

    public static string Write(XriParts xri)
    {
        var writer = new KeyWriter(xri.Grammar);
        writer.WriteReference(xri, Casing.Keep, isNested: false);
        return Finish(writer.Output.ToString(), xri.Grammar);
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
        yield return ("authority", xri.AuthorityText ?? "", KeyOf(() => writer.WriteAuthority(xri, Casing.Keep), xri.IsAbsolute));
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

    /// <summary>Makes normal text into a key. XRIs of different versions never share one.</summary>
    public static string Finish(string text, Grammar grammar)
    {
        var version = grammar.IsV1 ? "" : "v2:";
        var i = s_final.Skip(text, 0, text.Length);
        if (i == text.Length)
        {
            return version + text;
        }

        var key = new StringBuilder(version, text.Length + 16).Append(text, 0, i);
        for (int length; i < text.Length; i += length)
        {
            var codePoint = CodePoints.At(text, i, out length);
            if (codePoint == '%')
            {
                key.Append(text, i, length = PercentEncoding.EscapeLength);
            }
            else
            {
                _ = s_final.Contains(codePoint) ? key.Append((char)codePoint) : key.AppendEscaped(codePoint);
            }
        }

        // Only hexadecimal digits are still in upper case.
        return key.ToString().ToLowerInvariant();
    }

    protected override bool WritesPrefix(XriParts xri, bool isNested) => true;

    protected override string SpellHost(string ascii) => ascii;

    protected override string GuardOf(string path, bool hadSegments, bool isNested) => "./";
}
