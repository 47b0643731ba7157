namespace Xri.Engine;

/// <summary>The counts of an inventory. Its valid rows are the unique ones and the duplicates.</summary>
public sealed class XriInventorySummary
{
    internal XriInventorySummary(
        long duplicates,
        long repaired,
        XriDictionary<long> invalidByCause,
        XriDictionary<long> byCommunity,
        XriDictionary<long> bySyntax
    )
    {
        Valid = bySyntax.Values.Sum();
        Invalid = invalidByCause.Values.Sum();
        Duplicates = duplicates;
        Repaired = repaired;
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

    /// <summary>Valid rows that took a repair.</summary>
    public long Repaired { get; }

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

/// <summary>Counts items as they pass, without keeping them.</summary>
public sealed class XriInventoryTally
{
    private readonly Dictionary<string, long> _byCause = [];
    private readonly Dictionary<string, long> _byCommunity = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, long> _bySyntax = [];
    private long _duplicates;
    private long _repaired;

    public void Add(XriInventoryItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (item.GetReference() is not { } xri)
        {
            Count(_byCause, item.ErrorKind!);
            return;
        }

        if (item.DuplicateOfLine is not null)
        {
            _duplicates++;
        }

        if (item.IsRepaired)
        {
            _repaired++;
        }

        Count(_bySyntax, xri.Syntax.ToString());
        Count(_byCommunity, CommunityOf(xri));
    }

    /// <summary>The counts so far.</summary>
    public XriInventorySummary ToSummary() =>
        new(_duplicates, _repaired, Rank(_byCause), Rank(_byCommunity), Rank(_bySyntax));

    /// <summary>The counts, largest first.</summary>
    internal static XriDictionary<long> Rank(Dictionary<string, long> counts)
    {
        var ordered = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal);
        return new XriDictionary<long>(ordered, StringComparer.OrdinalIgnoreCase);
    }

    private static string CommunityOf(XriReference xri)
    {
        // A cross-reference has many spellings, which should count as one.
        var spelling = xri.AuthorityKind == XriAuthorityKind.CrossReference ? xri.ToCanonical() : xri;
        return spelling.Community ?? "//";
    }

    private static void Count(Dictionary<string, long> counts, string name) =>
        counts[name] = counts.GetValueOrDefault(name) + 1;
}
