namespace Xri.Engine;

/// <summary>The counts of an inventory. Its valid rows are the unique ones and the duplicates.</summary>
public sealed class XriInventorySummary
{
    internal XriInventorySummary(
        long duplicates,
        XriDictionary<long> invalidByCause,
        XriDictionary<long> byCommunity,
        XriDictionary<long> bySyntax
    )
    {
        Valid = bySyntax.Values.Sum();
        Invalid = invalidByCause.Values.Sum();
        Duplicates = duplicates;
        InvalidByCause = invalidByCause;
        ByCommunity = byCommunity;
        BySyntax = bySyntax;
    }

    public long Total => Valid + Invalid;

    public long Valid { get; }

    public long Invalid { get; }

    /// <summary>Valid rows that are equivalent to an earlier one.</summary>
    public long Duplicates { get; }

    /// <summary>Valid rows that are the first of their kind.</summary>
    public long Unique => Valid - Duplicates;

    /// <summary>Broken rows by <see cref="XriInventoryItem.ErrorKind"/>.</summary>
    public XriDictionary<long> InvalidByCause { get; }

    /// <summary>Valid rows by their community. Those with a host count under <c>//</c>.</summary>
    public XriDictionary<long> ByCommunity { get; }

    /// <summary>Valid rows by the version in which they were read.</summary>
    public XriDictionary<long> BySyntax { get; }

    /// <summary>Counts the items. <see cref="XriInventoryTally"/> does so one item at a time.</summary>
    public static XriInventorySummary Of(IEnumerable<XriInventoryItem> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var tally = new XriInventoryTally();
        foreach (var item in items)
        {
            tally.Add(item);
        }

        return tally.ToSummary();
    }

    public override string ToString() => $"{Total} rows: {Unique} unique, {Duplicates} duplicates, {Invalid} invalid";
}
