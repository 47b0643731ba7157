using Xri.Engine.Syntax;

namespace Xri.Engine.Forms;

/// <summary>What a segment does in a path.</summary>
internal enum SegmentRole
{
    Name,

    /// <summary><c>.</c></summary>
    Current,

    /// <summary><c>..</c></summary>
    Parent,

    /// <summary>It holds only annotations, so <c>..</c> passes over it.</summary>
    Annotations,
}

/// <summary>Removes <c>.</c> and <c>..</c> from paths.</summary>
internal static class DotSegments
{
    // Two full-width dots, each as three escapes.
    private const int LongestSpelling = 18;

    /// <summary>What the text of a valid segment means. Neither annotations nor spelling hide a dot segment.</summary>
    public static SegmentRole RoleOf(string text, int start, int end, Grammar grammar)
    {
        if (start == end || char.IsAsciiLetterOrDigit(text[start]))
        {
            return SegmentRole.Name;
        }

        if (grammar.Reassignable == '.')
        {
            return RoleOfDelimiters(text, start, end);
        }

        var mayBeDots = end - start <= LongestSpelling && text[start] != '(';
        return mayBeDots ? RoleAsWritten(Spelling.OfName(grammar).Tidy(text[start..end])) : SegmentRole.Name;
    }

    public static SegmentRole RoleOf(string segment, Grammar grammar) => RoleOf(segment, 0, segment.Length, grammar);

    /// <summary>An absolute XRI without them, and otherwise as it was written.</summary>
    public static XriReference RemoveFrom(XriReference xri)
    {
        var parts = xri.Parts;
        var authorityEnd = xri.Xri.Length - (parts.PathText + parts.QueryText + parts.FragmentText).Length;
        var text = xri.Xri[..authorityEnd] + PathWithout(parts) + parts.QueryText + parts.FragmentText;
        return new XriReference(text, xri.Grammar);
    }

    /// <summary>The path of an absolute XRI without them.</summary>
    public static string PathWithout(XriParts xri) =>
        xri.Path.Count == 0 ? "" : string.Concat(Remove(xri.Path, xri.Grammar).Select(segment => "/" + segment));

    /// <summary>Removes them by meaning.</summary>
    public static IReadOnlyList<Segment> Remove(IReadOnlyList<Segment> path, Grammar grammar)
    {
        List<Segment> segments = [.. path];
        Remove(segments, segment => RoleOf(segment.ToString(), grammar), empty: [], keepSurplus: false);
        return segments;
    }

    /// <summary>Removes them as written, for resolving a relative reference.</summary>
    public static IReadOnlyList<Segment> RemoveWritten(IEnumerable<Segment> path, bool keepSurplus)
    {
        List<Segment> segments = [.. path];
        Remove(segments, segment => RoleAsWritten(segment.ToString()), empty: [], keepSurplus);
        return segments;
    }

    /// <summary>Removes them in place, and tells whether there were any.</summary>
    /// <param name="path">The segments.</param>
    /// <param name="roleOf">Tells what a segment does.</param>
    /// <param name="empty">The empty segment, which makes a path end in a slash.</param>
    /// <param name="keepSurplus">Whether to keep a <c>..</c> that finds nothing to remove.</param>
    public static bool Remove<T>(List<T> path, Func<T, SegmentRole> roleOf, T empty, bool keepSurplus)
    {
        var count = path.Count;
        var last = count - 1;
        while (last >= 0 && roleOf(path[last]) == SegmentRole.Annotations)
        {
            last--;
        }

        var lastRole = last < 0 ? SegmentRole.Name : roleOf(path[last]);
        var isLastSurplus = lastRole == SegmentRole.Parent;

        // From the end, each ".." removes the next name that comes. What stays is gathered at the end of the list.
        var firstKept = count;
        var pending = 0;
        var parent = empty;
        for (var i = count - 1; i >= 0; i--)
        {
            switch (roleOf(path[i]))
            {
                case SegmentRole.Current:
                    break;
                case SegmentRole.Parent:
                    parent = path[i];
                    pending++;
                    break;
                case SegmentRole.Name when pending > 0:
                    pending--;
                    isLastSurplus &= pending > 0;
                    break;
                default:
                    firstKept--;
                    path[firstKept] = path[i];
                    break;
            }
        }

        var surplus = keepSurplus ? pending : 0;
        for (var i = firstKept - surplus; i < firstKept; i++)
        {
            path[i] = parent;
        }

        path.RemoveRange(0, firstKept - surplus);
        if (lastRole != SegmentRole.Name && !(keepSurplus && isLastSurplus))
        {
            path.Add(empty);
        }

        return firstKept > surplus;
    }

    private static SegmentRole RoleAsWritten(string segment) =>
        segment switch
        {
            "." => SegmentRole.Current,
            ".." => SegmentRole.Parent,
            _ => SegmentRole.Name,
        };

    /// <summary>In XRI 1.0 each dot of a dot segment opens an empty sub-segment.</summary>
    private static SegmentRole RoleOfDelimiters(string text, int start, int end)
    {
        var dots = 0;
        var i = start;
        while (i < end)
        {
            var value = text[i] is '.' or ':' ? i + 1 : i;
            if (value < end && (text.HasPrefix("(!", value) || text.HasPrefix("(xri:!", value)))
            {
                i = Delimiters.Closing(text, value, end) + 1;
                continue;
            }

            if (text[i] != '.')
            {
                return SegmentRole.Name;
            }

            dots++;
            i++;
        }

        return dots switch
        {
            0 => SegmentRole.Annotations,
            1 => SegmentRole.Current,
            2 => SegmentRole.Parent,
            _ => SegmentRole.Name,
        };
    }
}
