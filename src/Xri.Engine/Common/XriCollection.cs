using System.Collections.ObjectModel;

namespace Xri.Engine;

/// <summary>An immutable list that prints as its items, so that it survives being written to a CSV cell.</summary>
public sealed class XriCollection<T> : ReadOnlyCollection<T>
{
    internal XriCollection(T[] items)
        : base(items) { }

    internal static XriCollection<T> None { get; } = new([]);

    public override string ToString() => string.Join("; ", this);
}

internal static class XriCollections
{
    public static XriCollection<T> ToCollection<T>(this IEnumerable<T> items) =>
        items.ToArray() is { Length: > 0 } copy ? new(copy) : XriCollection<T>.None;
}
