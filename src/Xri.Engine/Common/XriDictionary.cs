using System.Collections.ObjectModel;

namespace Xri.Engine;

/// <summary>An immutable dictionary that prints as its entries, so that it survives in a CSV cell.</summary>
public sealed class XriDictionary<TValue> : ReadOnlyDictionary<string, TValue>
{
    internal XriDictionary(IEnumerable<KeyValuePair<string, TValue>> entries, StringComparer comparer)
        : base(entries.ToDictionary(entry => entry.Key, entry => entry.Value, comparer)) { }

    public override string ToString() => string.Join("; ", this.Select(entry => $"{entry.Key}: {entry.Value}"));
}
