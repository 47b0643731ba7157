namespace Xri.Engine;

/// <summary>Gathers what the second sheet of an exported workbook says, and picks each row's colour.</summary>
internal sealed class SummarySheet
{
    // The columns in which a report says whether a row passed, and what the summary calls the rows that did not.
    private static readonly Dictionary<string, string> s_outcomes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["IsResolved"] = "Valid, but not resolved",
        ["AuditPassed"] = "Valid, but failed the audit",
    };

    private readonly XriInventoryTally _tally = new();
    private readonly Dictionary<string, long> _failures = [];

    /// <summary>Counts a row, and gives its colour.</summary>
    public RowHighlight Add(XriInventoryItem item, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        _tally.Add(item);
        if (!item.IsValid)
        {
            return RowHighlight.Broken;
        }

        var highlight = item.DuplicateOfLine is null ? RowHighlight.None : RowHighlight.Duplicate;
        foreach (var column in columns)
        {
            if (column.Value.EqualsIgnoreCase(bool.FalseString) && s_outcomes.TryGetValue(column.Key, out var label))
            {
                _failures[label] = _failures.GetValueOrDefault(label) + 1;
                highlight = RowHighlight.Broken;
            }
        }

        return highlight;
    }

    public List<SummaryRow> ToRows()
    {
        var summary = _tally.ToSummary();
        return
        [
            new("Rows"),
            new("Total", summary.Total),
            new("Unique", summary.Unique),
            new("Duplicates", summary.Duplicates, RowHighlight.Duplicate),
            new("Broken", summary.Invalid, RowHighlight.Broken),
            .. _failures.Select(failure => new SummaryRow(failure.Key, failure.Value, RowHighlight.Broken)),
            .. Section("Broken rows by cause", summary.InvalidByCause),
            .. Section("Valid rows by version", summary.BySyntax),
            // A bare symbol would make this sheet look like a second list of XRIs.
            .. Section("Valid rows by community", summary.ByCommunity, prefix: "Under "),
        ];
    }

    private static IEnumerable<SummaryRow> Section(string heading, XriDictionary<long> counts, string prefix = "")
    {
        const int MostRows = 100;
        var rows = counts.Take(MostRows).Select(count => new SummaryRow(prefix + count.Key, count.Value));
        if (counts.Count > MostRows)
        {
            rows = rows.Append(new SummaryRow("Others", counts.Values.Skip(MostRows).Sum()));
        }

        return counts.Count == 0 ? [] : rows.Prepend(new SummaryRow(heading));
    }
}
