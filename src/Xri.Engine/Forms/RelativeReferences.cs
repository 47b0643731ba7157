using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>Resolves relative references: by RFC 2396 for XRI 1.0 (section 2.3), by RFC 3986 for XRI 2.0.</summary>
internal static class RelativeReferences
{
    public static string Resolve(XriParts baseXri, XriParts reference)
    {
        var isRfc2396 = !reference.Grammar.BuildsOnIris;
        if (reference.IsAbsolute || reference.IsRooted)
        {
            var origin = reference.IsAbsolute ? reference.Origin : baseXri.Origin;
            var path = isRfc2396 ? reference.Path : DotSegments.RemoveWritten(reference.Path, keepSurplus: false);
            return Compose(origin, path, reference);
        }

        if (reference.Path.Count == 0 && (reference.Query is null || !isRfc2396))
        {
            var query = reference.Query is null ? baseXri.QueryText : reference.QueryText;
            return baseXri.Origin + baseXri.PathText + query + reference.FragmentText;
        }

        var merged = baseXri.Path.Take(baseXri.Path.Count - 1).Concat(reference.Path.DefaultIfEmpty([]));
        return Compose(baseXri.Origin, DotSegments.RemoveWritten(merged, keepSurplus: isRfc2396), reference);
    }

    private static string Compose(string origin, IEnumerable<Segment> path, XriParts reference) =>
        origin + string.Concat(path.Select(segment => "/" + segment)) + reference.QueryText + reference.FragmentText;
}
