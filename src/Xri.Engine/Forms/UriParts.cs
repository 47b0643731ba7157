namespace Xri.Engine;

/// <summary>The parts of an absolute XRI as a URI without annotations, ready to be put after an endpoint.</summary>
/// <param name="Authority">Without the scheme.</param>
/// <param name="Path">With its opening slash. It has no dot segments, so it cannot climb out of the endpoint.</param>
/// <param name="Query">With its question mark.</param>
internal readonly record struct UriParts(string Authority, string Path, string Query)
{
    public static UriParts Of(XriReference xri)
    {
        var grammar = xri.Grammar;
        var parts = xri.WithoutAnnotations().Parts;
        var path = string.Concat(DotSegments.Remove(parts.Path, grammar).Select(segment => "/" + segment));
        return new UriParts(
            UriEncoder.Encode(parts.Origin, grammar, XriForm.Uri)[grammar.Prefix.Length..],
            UriEncoder.EncodeTail(path, grammar),
            UriEncoder.EncodeTail(parts.QueryText, grammar)
        );
    }
}
