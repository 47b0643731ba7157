using Xri.Engine.Tables.Writing;

namespace Xri.Engine.Inventory;

/// <summary>Gathers what the second sheet of an exported workbook says, and picks each row's colour.</summary>
internal sealed class SummarySheet
{
    private const int MostRowsOfSection = 100;

    private readonly XriInventoryTally _tally = new();
    private readonly Dictionary<XriChangeKind, long> _changes = [];
    private readonly Outcomes _resolution = new("Resolution", "Resolved", "Not resolved");
    private readonly Outcomes _requests = new("Requests", "Succeeded", "Failed");
    private readonly Outcomes _audit = new("Audit", "Passed", "Not passed");

    /// <summary>Counts a row, and gives its colour: for a change, else for a failure, else for what it is.</summary>
    public RowHighlight Add(XriInventoryItem item, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        _tally.Add(item);
        var hasFailed = CountOutcomes(columns);
        var change = ColumnOf(columns, "ReferenceLine") is null ? null : ColumnOf(columns, "Change");
        if (change.ToEnum<XriChangeKind>() is { } kind)
        {
            _changes[kind] = _changes.GetValueOrDefault(kind) + 1;
            return HighlightOf(kind);
        }

        return item switch
        {
            _ when hasFailed || !item.IsValid => RowHighlight.Broken,
            { IsRepaired: true } => RowHighlight.Repaired,
            { DuplicateOfLine: not null } => RowHighlight.Duplicate,
            _ => RowHighlight.None,
        };
    }

    /// <summary>What the job did, and then what the rows are.</summary>
    public List<SummaryRow> ToRows()
    {
        var summary = _tally.ToSummary();
        SummaryRow[] repaired = summary.Repaired > 0 ? [new("Repaired", summary.Repaired, RowHighlight.Repaired)] : [];
        return
        [
            .. ChangeRows(),
            .. _resolution.ToRows(),
            .. _requests.ToRows(),
            .. _audit.ToRows(),
            new("Rows"),
            new("Total", summary.Total),
            new("Unique", summary.Unique),
            new("Duplicates", summary.Duplicates, RowHighlight.Duplicate),
            new("Broken", summary.Invalid, RowHighlight.Broken),
            .. repaired,
            .. Section("Broken rows by cause", summary.InvalidByCause),
            .. Section("Valid rows by version", summary.BySyntax),
            // A bare symbol would make this sheet look like a second list of XRIs.
            .. Section("Valid rows by community", summary.ByCommunity, prefix: "Under "),
        ];
    }

    private static string? ColumnOf(IReadOnlyList<KeyValuePair<string, string>> columns, string name)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].Key.EqualsIgnoreCase(name))
            {
                return columns[i].Value;
            }
        }

        return null;
    }

    private static RowHighlight HighlightOf(XriChangeKind kind) =>
        kind switch
        {
            XriChangeKind.Added => RowHighlight.Added,
            XriChangeKind.Removed => RowHighlight.Removed,
            XriChangeKind.Equal => RowHighlight.None,
            _ => RowHighlight.Changed,
        };

    private static IEnumerable<SummaryRow> Section(string heading, XriDictionary<long> counts, string prefix = "")
    {
        var rows = counts.Take(MostRowsOfSection).Select(count => new SummaryRow(prefix + count.Key, count.Value));
        if (counts.Count > MostRowsOfSection)
        {
            rows = rows.Append(new SummaryRow("Others", counts.Values.Skip(MostRowsOfSection).Sum()));
        }

        return counts.Count == 0 ? [] : rows.Prepend(new SummaryRow(heading));
    }

    /// <summary>Counts what the reports in a row say, and tells whether any is a failure.</summary>
    private bool CountOutcomes(IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var hasFailed = false;
        if (bool.TryParse(ColumnOf(columns, "IsResolved"), out var isResolved))
        {
            _resolution.Add(isResolved, ColumnOf(columns, "ResolutionErrorId"));
            hasFailed |= !isResolved;
        }

        var status = ColumnOf(columns, "ResponseStatus");
        if (ColumnOf(columns, "ResponseErrorId") is { } id && (id.HasText() || status.HasText()))
        {
            _requests.Add(!id.HasText(), $"{id} {status}".Trim());
            hasFailed |= id.HasText();
        }

        if (bool.TryParse(ColumnOf(columns, "AuditPassed"), out var hasPassed))
        {
            _audit.Add(hasPassed, cause: null);
            hasFailed |= !hasPassed;
        }

        return hasFailed;
    }

    private IEnumerable<SummaryRow> ChangeRows()
    {
        XriChangeKind[] always = [XriChangeKind.Added, XriChangeKind.Removed, XriChangeKind.Changed];
        var kinds = always.Union(_changes.Keys.OrderBy(kind => kind));
        var rows = kinds.Select(kind => new SummaryRow($"{kind}", _changes.GetValueOrDefault(kind), HighlightOf(kind)));
        return _changes.Count == 0 ? [] : rows.Prepend(new SummaryRow("Changes"));
    }

    /// <summary>The successes and failures of one kind of report.</summary>
    private sealed class Outcomes(string heading, string success, string failure)
    {
        private readonly Dictionary<string, long> _causes = new(StringComparer.OrdinalIgnoreCase);
        private long _successes;
        private long _failures;

        public void Add(bool isSuccess, string? cause)
        {
            if (isSuccess)
            {
                _successes++;
                return;
            }

            _failures++;
            if (cause.HasText())
            {
                _causes[cause] = _causes.GetValueOrDefault(cause) + 1;
            }
        }

        public IEnumerable<SummaryRow> ToRows()
        {
            if (_successes + _failures == 0)
            {
                return [];
            }

            return
            [
                new(heading),
                new(success, _successes),
                new(failure, _failures, RowHighlight.Broken),
                .. Section($"{failure}, by cause", XriInventoryTally.Rank(_causes)),
            ];
        }
    }
}
