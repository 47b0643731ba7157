namespace Xri.Engine;

/// <summary>Writes the canonical form (section 2.4.5), which is for people to read and store.</summary>
internal sealed class CanonicalWriter(Grammar grammar) : NormalWriter(grammar)
{
    protected override Casing AuthorityCasing => Casing.Lower;

    protected override bool KeepsAnnotations => true;

    public static string Write(XriParts xri)
    {
        var writer = new CanonicalWriter(xri.Grammar);
        writer.WriteReference(xri, Casing.Keep, isNested: false);
        return writer.Output.ToString();
    }

    /// <summary>An authority's sub-segment, delimiter included.</summary>
    public static string WriteSubSegment(SubSegment name, Grammar grammar) =>
        new CanonicalWriter(grammar).WriteAlone(name);

    protected override bool WritesPrefix(XriParts xri, bool isNested) =>
        !isNested || (!Grammar.IsV1 && xri.UriAuthority is not null);

    protected override string SpellHost(string ascii) => Idna.ToUnicode(ascii);

    protected override string GuardOf(string path, bool hadSegments, bool isNested)
    {
        if (path.Length == 0 || path[0] == '/')
        {
            return hadSegments ? "./" : "";
        }

        var looksAbsolute = Grammar.OpensAuthority(path, 0, path.Length);
        if (Grammar.IsV1)
        {
            return (isNested ? path[0] is not ('.' or ':') : looksAbsolute || Delimiters.HasScheme(path)) ? "." : "";
        }

        return looksAbsolute || Delimiters.FindInSegment(path, 0, path.Length, ":") >= 0 ? "./" : "";
    }
}
