using Xri.Engine.Syntax;
using Xri.Engine.Syntax.Unicode;

namespace Xri.Engine.Forms;

/// <summary>Writes the canonical form (section 2.4.5), which is for people to read and store.</summary>
internal sealed class CanonicalWriter(TokenList tokens) : NormalWriter(tokens)
{
    protected override Casing AuthorityCasing => Casing.Lower;

    protected override bool KeepsAnnotations => true;

    public static string Write(string xri, Grammar grammar)
    {
        using var tokens = new TokenList(xri, grammar);
        var writer = new CanonicalWriter(tokens);
        writer.WriteReference(tokens.OutlineAt(0), Casing.Keep, isNested: false);
        return writer.Output.Return(xri);
    }

    /// <summary>An authority's sub-segment, delimiter included.</summary>
    public static string WriteSubSegment(SubSegment name, Grammar grammar)
    {
        using var tokens = TokensOf(name, grammar);
        return new CanonicalWriter(tokens).WriteAlone();
    }

    // In XRI 2.0 only the scheme tells a host from a relative path.
    protected override bool WritesPrefix(bool hasHost, bool isNested) =>
        !isNested || (hasHost && Grammar.HostIntroducer.Length == 0);

    protected override string SpellHost(string ascii) => Idna.ToUnicode(ascii);

    // What a reader could not see is escaped (2.2.5).
    protected override void AppendTidy(string text, int start, int end)
    {
        var copied = start;
        var i = Spelling.SkipPlain(text, start, end);
        while (i < end)
        {
            var codePoint = CodePoints.At(text, i, out var length);
            if (CodePoints.IsInvisible(codePoint))
            {
                Output.Append(text, copied, i - copied).AppendEscaped(codePoint);
                copied = i + length;
            }

            i += length;
        }

        Output.Append(text, copied, end - copied);
    }

    protected override string GuardOf(int start, bool hadSegments, bool isNested)
    {
        if (Output.Length == start || IsSlashAt(start))
        {
            return hadSegments ? "./" : "";
        }

        return Grammar.GuardOf(Output.ToString(start, Output.Length - start), isNested);
    }
}
