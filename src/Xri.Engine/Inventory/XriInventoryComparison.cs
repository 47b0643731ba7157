namespace Xri.Engine;

/// <summary>
/// Compares an inventory, the difference, with an earlier one, the reference, in linear time. Rows match when their
/// XRIs are equivalent, and broken rows when their text is the same. The reference is held in memory, and the
/// difference is streamed. It is not thread-safe.
/// </summary>
public sealed class XriInventoryComparison
{
    private static readonly StringComparer s_names = StringComparer.OrdinalIgnoreCase;

    private readonly List<ReferenceRow> _rows = [];
    private readonly Dictionary<string, ReferenceRow> _byKey = [];
    private readonly Dictionary<string, ReferenceRow> _byText = [];
    private readonly List<(ReferenceRow First, XriInventoryItem Item)> _waiting = [];
    private readonly Action<string>? _warn;
    private readonly bool _hasV2;
    private Dictionary<string, ReferenceRow>? _byAlternateKey;
    private bool _hasComparedHeaders;

    /// <param name="reference">The earlier inventory.</param>
    /// <param name="warn">Hears of columns that only one side has, and of ignored ones that neither has.</param>
    public XriInventoryComparison(IEnumerable<XriInventoryItem> reference, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(reference);
        _warn = warn;
        foreach (var item in reference)
        {
            var row = new ReferenceRow(item);
            _rows.Add(row);
            _hasV2 |= item.Syntax == XriSyntax.V2;
            var index = item.IsValid ? _byKey : _byText;
            var key = item.Key ?? item.Input;
            if (!index.TryAdd(key, row))
            {
                index[key].AddDuplicate(row);
            }
        }
    }

    /// <summary>The names of columns that are not compared, such as the date of a check.</summary>
    public IReadOnlyList<string> IgnoredColumns { get; init; } = [];

    /// <summary>Every row of both inventories, equal ones included.</summary>
    public static IEnumerable<XriInventoryChange> Compare(
        IEnumerable<XriInventoryItem> reference,
        IEnumerable<XriInventoryItem> difference
    )
    {
        ArgumentNullException.ThrowIfNull(difference);
        var comparison = new XriInventoryComparison(reference);
        return difference.Select(comparison.Add).OfType<XriInventoryChange>().Concat(comparison.Finish());
    }

    /// <summary>Compares the next row of the difference.</summary>
    /// <returns>Null if it waits for <see cref="Finish"/>, because later rows may decide its partner.</returns>
    public XriInventoryChange? Add(XriInventoryItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (!_hasComparedHeaders && _rows.Count > 0)
        {
            WarnOfUnsharedColumns(_rows[0].Item, item);
            _hasComparedHeaders = true;
        }

        if (FindFirst(item) is not { } first)
        {
            return XriInventoryChange.Added(item);
        }

        if (!first.HasDuplicates && item.IsValid)
        {
            return first.Pair(item, IgnoredColumns);
        }

        var twin = first.TakeTwin(item, IgnoredColumns);
        if (twin is null)
        {
            _waiting.Add((first, item));
        }

        return twin?.Pair(item, IgnoredColumns);
    }

    /// <summary>The rows that <see cref="Add"/> left, and then those of the reference that nothing matched.</summary>
    public IEnumerable<XriInventoryChange> Finish()
    {
        // An XRI is added or removed only if the other side lacks it, however often either side lists it. Broken rows
        // such as "N/A" name nothing, so they pair off one to one.
        foreach (var (first, item) in _waiting)
        {
            var partner = first.TakeUnpaired() ?? (item.IsValid ? first : null);
            yield return partner?.Pair(item, IgnoredColumns) ?? XriInventoryChange.Added(item);
        }

        foreach (var row in _rows.Where(row => !row.IsPaired))
        {
            var survivor = row.Item.IsValid ? row.First.Survivor : null;
            yield return new XriInventoryChange(row.Item, survivor, IgnoredColumns);
        }
    }

    private static IEnumerable<string> NamesOf(XriInventoryItem item) => item.GetColumns().Select(column => column.Key);

    private ReferenceRow? FindFirst(XriInventoryItem item)
    {
        if (item.GetReference() is not { } xri)
        {
            return _byText.GetValueOrDefault(item.Input);
        }

        return _byKey.GetValueOrDefault(xri.Key) ?? FindInOtherVersion(xri);
    }

    /// <summary>Text that could be either version, such as <c>=example</c>, takes that of the other side.</summary>
    private ReferenceRow? FindInOtherVersion(XriReference xri)
    {
        if (xri.Syntax == XriSyntax.V1)
        {
            return _hasV2 && xri.GetAlternateReading() is { } other ? _byKey.GetValueOrDefault(other.Key) : null;
        }

        _byAlternateKey ??= IndexAlternateReadings();
        return _byAlternateKey.GetValueOrDefault(xri.Key);
    }

    private Dictionary<string, ReferenceRow> IndexAlternateReadings()
    {
        var index = new Dictionary<string, ReferenceRow>();
        foreach (var row in _rows)
        {
            if (row.Item.GetReference()?.GetAlternateReading() is { } other)
            {
                index.TryAdd(other.Key, row.First);
            }
        }

        return index;
    }

    private void WarnOfUnsharedColumns(XriInventoryItem reference, XriInventoryItem difference)
    {
        const string Unshared = "has these columns, so they are not compared";
        var before = NamesOf(reference).ToList();
        var after = NamesOf(difference).ToList();
        Warn($"Only the reference {Unshared}", before.Except(after.Concat(IgnoredColumns), s_names));
        Warn($"Only the difference {Unshared}", after.Except(before.Concat(IgnoredColumns), s_names));
        Warn("Neither side has these columns to ignore", IgnoredColumns.Except(before.Concat(after), s_names));

        void Warn(string problem, IEnumerable<string> names)
        {
            var list = string.Join(", ", names.Take(30).Select(DisplayText.Quote));
            if (list.Length > 0)
            {
                _warn?.Invoke($"{problem}: {list}.");
            }
        }
    }

    /// <summary>A row of the reference. The first of several equivalent rows hands out all of them.</summary>
    private sealed class ReferenceRow
    {
        private Duplicates? _duplicates;

        public ReferenceRow(XriInventoryItem item)
        {
            Item = item;
            First = this;
        }

        public XriInventoryItem Item { get; }

        /// <summary>The first row that is equivalent to this one, which may be itself.</summary>
        public ReferenceRow First { get; private set; }

        public bool IsPaired { get; private set; }

        public bool HasDuplicates => _duplicates is not null;

        /// <summary>A row of the difference that is equivalent to the duplicates, if there has been one.</summary>
        public XriInventoryItem? Survivor => _duplicates?.Survivor;

        public void AddDuplicate(ReferenceRow row)
        {
            row.First = this;
            AllRows().Rows.Enqueue(row);
        }

        public XriInventoryChange Pair(XriInventoryItem item, IReadOnlyList<string> ignored)
        {
            IsPaired = true;
            return new XriInventoryChange(Item, item, ignored);
        }

        /// <summary>An unpaired row that is the same as the item in every way, so that order does not matter.</summary>
        public ReferenceRow? TakeTwin(XriInventoryItem item, IReadOnlyList<string> ignored)
        {
            var all = AllRows();
            if (all.Survivor is null)
            {
                all.Survivor = item;
                all.Index(NamesOf(Item).Intersect(NamesOf(item), s_names).Except(ignored, s_names));
            }

            return TakeUnpaired(all.Twins.GetValueOrDefault(all.Fingerprint(item)));
        }

        /// <summary>The next of the equivalent rows that has no partner yet.</summary>
        public ReferenceRow? TakeUnpaired() => TakeUnpaired(AllRows().Rows);

        private static ReferenceRow? TakeUnpaired(Queue<ReferenceRow>? rows)
        {
            while (rows is { Count: > 0 })
            {
                var row = rows.Dequeue();
                if (!row.IsPaired)
                {
                    return row;
                }
            }

            return null;
        }

        private Duplicates AllRows() => _duplicates ??= new Duplicates(this);

        private sealed class Duplicates(ReferenceRow first)
        {
            private string[] _sharedNames = [];

            public Queue<ReferenceRow> Rows { get; } = new([first]);

            public Dictionary<string, Queue<ReferenceRow>> Twins { get; } = [];

            public XriInventoryItem? Survivor { get; set; }

            /// <summary>Groups the rows by their spelling, and by the columns that both sides have.</summary>
            public void Index(IEnumerable<string> sharedNames)
            {
                _sharedNames = [.. sharedNames];
                foreach (var twins in Rows.GroupBy(row => Fingerprint(row.Item)))
                {
                    Twins.Add(twins.Key, new Queue<ReferenceRow>(twins));
                }
            }

            public string Fingerprint(XriInventoryItem item)
            {
                var values = item.GetColumns().ToLookup(column => column.Key, s_names);
                return string.Join(
                    "\0",
                    _sharedNames.Select(name => values[name].FirstOrDefault().Value).Prepend(item.Xri)
                );
            }
        }
    }
}
