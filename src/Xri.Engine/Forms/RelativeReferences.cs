namespace Xri.Engine;

/// <summary>Resolves relative references: by RFC 2396 for XRI 1.0 (section 2.3), and by RFC 3986 for XRI 2.0.</summary>
internal static class RelativeReferences
{
    public static string Resolve(XriParts baseXri, XriParts reference)
    {
        var isRfc2396 = reference.Grammar.IsV1;
        if (reference.IsAbsolute || reference.IsRooted)
        {
            var origin = (reference.IsAbsolute ? reference : baseXri).Origin;
            return Compose(
                origin,
                isRfc2396 ? reference.Path : DotSegments.RemoveWritten(reference.Path, keepSurplus: false),
                reference
            );
        }

        if (reference.Path.Count == 0 && (reference.Query is null || !isRfc2396))
        {
            return baseXri.Origin
                + baseXri.PathText
                + (reference.Query is null ? baseXri : reference).QueryText
                + reference.FragmentText;
        }

        var merged = baseXri.Path.Take(baseXri.Path.Count - 1).Concat(reference.Path.DefaultIfEmpty([]));
        return Compose(baseXri.Origin, DotSegments.RemoveWritten(merged, keepSurplus: isRfc2396), reference);
    }

    private static string Compose(string origin, IEnumerable<Segment> path, XriParts reference) =>
        origin + string.Concat(path.Select(segment => "/" + segment)) + reference.QueryText + reference.FragmentText;
}
