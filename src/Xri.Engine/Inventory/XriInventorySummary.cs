namespace Xri.Engine;

/// <summary>The counts of an inventory. <see cref="Valid"/> is <see cref="Unique"/> plus <see cref="Duplicates"/>.</summary>
public sealed class XriInventorySummary
{
    private XriInventorySummary(Builder counts)
    {
        (Valid, Duplicates) = (counts.BySyntax.Values.Sum(), counts.Duplicates);
        Invalid = counts.ByCause.Values.Sum();
        (InvalidByCause, ByCommunity, BySyntax) = (
            Freeze(counts.ByCause),
            Freeze(counts.ByCommunity),
            Freeze(counts.BySyntax)
        );
    }

    public long Total => Valid + Invalid;

    public long Valid { get; }

    public long Invalid { get; }

    public long Duplicates { get; }

    public long Unique => Valid - Duplicates;

    /// <summary>Broken rows by <see cref="XriInventoryItem.ErrorKind"/>.</summary>
    public XriDictionary<long> InvalidByCause { get; }

    /// <summary>Valid rows by their community. Those with a host count under <c>//</c>.</summary>
    public XriDictionary<long> ByCommunity { get; }

    /// <summary>Valid rows by the version in which they were read.</summary>
    public XriDictionary<long> BySyntax { get; }

    public static XriInventorySummary Of(IEnumerable<XriInventoryItem> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var counts = new Builder();
        foreach (var item in items)
        {
            counts.Add(item);
        }

        return counts.Build();
    }

    public override string ToString() => $"{Total} rows: {Unique} unique, {Duplicates} duplicates, {Invalid} invalid";

    private static XriDictionary<long> Freeze(Dictionary<string, long> counts) =>
        new(
            counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal),
            StringComparer.OrdinalIgnoreCase
        );

    internal sealed class Builder
    {
        public Dictionary<string, long> ByCause { get; } = [];

        public Dictionary<string, long> ByCommunity { get; } = new(StringComparer.OrdinalIgnoreCase);

        public Dictionary<string, long> BySyntax { get; } = [];

        public long Duplicates { get; private set; }

        public void Add(XriInventoryItem item)
        {
            if (item.Reference is not { } xri)
            {
                Count(ByCause, item.ErrorKind!);
                return;
            }

            Duplicates += item.DuplicateOfLine is null ? 0 : 1;
            Count(BySyntax, xri.Syntax == XriSyntax.V1 ? nameof(XriSyntax.V1) : nameof(XriSyntax.V2));
            Count(
                ByCommunity,
                (xri.AuthorityKind == XriAuthorityKind.CrossReference ? xri.ToCanonical() : xri).Community ?? "//"
            );
        }

        public XriInventorySummary Build() => new(this);

        private static void Count(Dictionary<string, long> counts, string name) =>
            counts[name] = counts.GetValueOrDefault(name) + 1;
    }
}
