namespace Xri.Engine;

/// <summary>Removes <c>.</c> and <c>..</c> from paths.</summary>
internal static class DotSegments
{
    /// <summary>1 for a segment that means <c>.</c>, 2 for <c>..</c>, else 0. Annotations and spelling do not hide one.</summary>
    public static int Meant(Segment segment, Grammar grammar)
    {
        if (grammar.IsV1)
        {
            var significant = segment.WithoutAnnotations();
            return significant.Count <= 2 && significant.TrueForAll(s => s is { Delimiter: '.', Value: "" })
                ? significant.Count
                : 0;
        }

        return segment is [{ IsImplied: true, Value.Length: <= 18 } only]
            ? Count(Spelling.OfName(grammar).Tidy(only.Value))
            : 0;
    }

    /// <summary>As <see cref="Meant"/>, for a segment that is written as exactly <c>.</c> or <c>..</c>.</summary>
    public static int Written(Segment segment) => segment.Count <= 2 ? Count(segment.ToString()) : 0;

    /// <summary>Removes them by meaning. <c>..</c> passes over segments that hold only annotations, since those do not count.</summary>
    public static IReadOnlyList<Segment> Remove(IReadOnlyList<Segment> path, Grammar grammar) =>
        path.Any(segment => Meant(segment, grammar) > 0)
            ? Remove(path, segment => Meant(segment, grammar), segment => segment.IsOnlyAnnotations, keepSurplus: false)
            : path;

    /// <summary>Removes them as written, for resolving a relative reference.</summary>
    public static IReadOnlyList<Segment> RemoveWritten(IEnumerable<Segment> path, bool keepSurplus) =>
        Remove(path, Written, _ => false, keepSurplus);

    private static List<Segment> Remove(
        IEnumerable<Segment> path,
        Func<Segment, int> dotsOf,
        Func<Segment, bool> isTransparent,
        bool keepSurplus
    )
    {
        var kept = new List<Segment?>();
        var removable = new Stack<int>();
        var endsInDirectory = false;
        foreach (var segment in path)
        {
            if (isTransparent(segment))
            {
                kept.Add(segment);
                continue;
            }

            var dots = dotsOf(segment);
            endsInDirectory = dots > 0;
            if (dots == 0)
            {
                removable.Push(kept.Count);
                kept.Add(segment);
            }
            else if (dots == 2 && removable.Count > 0)
            {
                kept[removable.Pop()] = null;
            }
            else if (dots == 2 && keepSurplus)
            {
                kept.Add(segment);
                endsInDirectory = false;
            }
        }

        if (endsInDirectory)
        {
            kept.Add([]);
        }

        return [.. kept.OfType<Segment>()];
    }

    private static int Count(string text) => text is "." or ".." ? text.Length : 0;
}
