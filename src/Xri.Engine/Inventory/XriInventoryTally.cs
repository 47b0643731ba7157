namespace Xri.Engine;

/// <summary>Counts items as they pass, without keeping them.</summary>
public sealed class XriInventoryTally
{
    private readonly Dictionary<string, long> _byCause = [];
    private readonly Dictionary<string, long> _byCommunity = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, long> _bySyntax = [];
    private long _duplicates;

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

        Count(_bySyntax, xri.Syntax.ToString());
        Count(_byCommunity, CommunityOf(xri));
    }

    /// <summary>The counts so far.</summary>
    public XriInventorySummary ToSummary() =>
        new(_duplicates, Freeze(_byCause), Freeze(_byCommunity), Freeze(_bySyntax));

    private static string CommunityOf(XriReference xri)
    {
        // A cross-reference has many spellings, which should count as one.
        var spelling = xri.AuthorityKind == XriAuthorityKind.CrossReference ? xri.ToCanonical() : xri;
        return spelling.Community ?? "//";
    }

    private static void Count(Dictionary<string, long> counts, string name) =>
        counts[name] = counts.GetValueOrDefault(name) + 1;

    private static XriDictionary<long> Freeze(Dictionary<string, long> counts)
    {
        var ordered = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal);
        return new XriDictionary<long>(ordered, StringComparer.OrdinalIgnoreCase);
    }
}
