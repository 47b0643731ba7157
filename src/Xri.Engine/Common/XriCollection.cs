using System.Collections.ObjectModel;

namespace Xri.Engine;

/// <summary>An immutable list that prints as its items, so that it survives being written to a CSV cell.</summary>
public sealed class XriCollection<T> : ReadOnlyCollection<T>
{
    internal XriCollection(T[] items)
        : base(items) { }

    internal static XriCollection<T> None { get; } = new([]);

    public override string ToString() => string.Join("; ", this);

    /// <summary>A collection of the items. It is this one if they are the same, so as not to keep two.</summary>
    internal XriCollection<T> ChangedTo(T[] items) => Items.SequenceEqual(items) ? this : items.AsCollection();
}

internal static class XriCollections
{
    public static XriCollection<T> ToCollection<T>(this IEnumerable<T> items) =>
        items as XriCollection<T> ?? items.ToArray().AsCollection();

    /// <summary>Wraps an array that nothing else will change.</summary>
    public static XriCollection<T> AsCollection<T>(this T[] items) =>
        items.Length > 0 ? new(items) : XriCollection<T>.None;

    /// <summary>Like Select and ToArray, but it allocates only the result.</summary>
    public static TResult[] Map<T, TResult>(this IReadOnlyList<T> items, Func<T, TResult> convert)
    {
        var results = items.Count == 0 ? [] : new TResult[items.Count];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = convert(items[i]);
        }

        return results;
    }
}
