using System.Text;
using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>
/// Writes the equivalence key (section 2.4). It is lower-case ASCII, with capitals that matter and all else escaped,
/// so that it is safe with tools that ignore case or compare by culture.
/// </summary>
internal sealed class KeyWriter(TokenList tokens) : NormalWriter(tokens)
{
    private static readonly AsciiSet s_unescaped = new(AsciiSet.Lowercase + AsciiSet.Digits + "-_~'.:;!*&=+$,@/?#[]()");

    protected override Casing AuthorityCasing => Casing.Fold;

    protected override bool KeepsAnnotations => false;

    public static string Write(string xri, Grammar grammar)
    {
        using var tokens = new TokenList(xri, grammar);
        var writer = new KeyWriter(tokens);
        writer.Output.Append(grammar.KeyPrefix);
        writer.WriteReference(tokens.OutlineAt(0), Casing.Keep, isNested: false);
        return writer.Output.Return(xri);
    }

    /// <summary>The key of an authority's sub-segment, delimiter included.</summary>
    public static string WriteSubSegment(SubSegment name, Grammar grammar)
    {
        using var tokens = TokensOf(name, grammar);
        return new KeyWriter(tokens).WriteAlone();
    }

    /// <summary>The rules that turn the XRI into its key.</summary>
    public static IEnumerable<EquivalenceRule> FindRules(XriReference xri)
    {
        using var tokens = new TokenList(xri.Xri, xri.Grammar);
        var writer = new KeyWriter(tokens) { Applied = [] };
        writer.WriteReference(tokens.OutlineAt(0), Casing.Keep, isNested: false);
        writer.Output.Discard();
        return writer.Applied;
    }

    /// <summary>The authority, path, query and fragment, each with its key, to find where two XRIs differ.</summary>
    public static KeyedPart[] WriteParts(XriReference xri)
    {
        using var tokens = new TokenList(xri.Xri, xri.Grammar);
        var writer = new KeyWriter(tokens);
        var outline = tokens.OutlineAt(0);
        var path = writer.PathOf(outline);
        var query = new TokenRange(outline.Query, outline.Fragment);
        var fragment = new TokenRange(outline.Fragment, outline.End);
        var authority = xri.Parts.IsUserRelative ? xri.Community : xri.Authority;
        return
        [
            new("authority", authority ?? "", KeyOf(() => writer.WriteOrigin(outline, Casing.Keep, isNested: false))),
            new("path", tokens.TextOf(path), KeyOf(() => writer.WritePath(outline, Casing.Keep, isNested: false))),
            new("query", tokens.TextOf(query), KeyOf(() => writer.WriteSuffix(query, Casing.Keep))),
            new("fragment", tokens.TextOf(fragment), KeyOf(() => writer.WriteSuffix(fragment, Casing.Keep))),
        ];

        string KeyOf(Action write)
        {
            writer.Output.Clear();
            write();
            return writer.Output.ToString();
        }
    }

    /// <summary>Whether tidy text stands in a key as it is.</summary>
    public static bool NeedsNoEscape(string text) => s_unescaped.ContainsAll(text);

    /// <summary>Appends tidy text, with capitals and non-ASCII text escaped and all escapes in lower case.</summary>
    public static void AppendEscaped(StringBuilder key, string text, int start, int end)
    {
        while (true)
        {
            var stop = s_unescaped.Skip(text, start, end);
            key.Append(text, start, stop - start);
            if (stop == end)
            {
                return;
            }

            if (text[stop] == '%')
            {
                start = stop + PercentEncoding.EscapeLength;
                key.AppendLowerAscii(text, stop, start);
            }
            else
            {
                key.AppendEscaped(CodePoints.At(text, stop, out var length), PercentEncoding.LowerDigits);
                start = stop + length;
            }
        }
    }

    protected override bool WritesPrefix(bool hasHost, bool isNested) => true;

    protected override string SpellHost(string ascii) => ascii;

    protected override void AppendTidy(string text, int start, int end) => AppendEscaped(Output, text, start, end);

    // Every rootless path gets "./". A reference's own counts when it is all of the path: "./#s" is not "#s".
    protected override string GuardOf(int start, bool hadSegments, bool isNested) =>
        hadSegments && Output.Length == start ? "././" : "./";
}

/// <summary>One part of an XRI: what it is called, how it is written, and its share of the key.</summary>
internal readonly record struct KeyedPart(string Name, string Text, string Key);

/// <summary>A way in which equivalent XRIs may be spelled differently.</summary>
internal enum EquivalenceRule
{
    Scheme,
    Case,
    Escapes,
    Unicode,
    AsciiHost,
    EmptyPort,
    OptionalDelimiter,
    Annotations,
    DotSegments,
}

internal static class EquivalenceRules
{
    public static string Describe(this EquivalenceRule rule) =>
        rule switch
        {
            EquivalenceRule.Scheme => "The scheme is optional and ignores case (2.4.1)",
            EquivalenceRule.Case => "Authorities ignore case (2.4.1)",
            EquivalenceRule.Escapes => "The spelling of escapes does not count (2.4.2)",
            EquivalenceRule.Unicode => "Unicode text is normalised (2.4.2)",
            EquivalenceRule.AsciiHost => "A host compares in its ASCII form (2.4.2)",
            EquivalenceRule.EmptyPort => "An empty port does not count (2.4.5)",
            EquivalenceRule.OptionalDelimiter => "A segment's first delimiter is optional (2.4.3)",
            EquivalenceRule.Annotations => "Annotations are ignored (2.4.3)",
            _ => "Dot segments are removed (2.4.5)",
        };
}
