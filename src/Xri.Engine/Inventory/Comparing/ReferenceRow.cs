namespace Xri.Engine;

/// <summary>A row of a comparison's reference. The first of several equivalent rows hands out all of them.</summary>
internal sealed class ReferenceRow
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

    public XriInventoryChange Pair(XriInventoryItem item)
    {
        IsPaired = true;
        return new XriInventoryChange(Item, item);
    }

    /// <summary>An unpaired row that is the same as the item in every way, so that order does not matter.</summary>
    public ReferenceRow? TakeTwin(XriInventoryItem item)
    {
        var all = AllRows();
        if (all.Survivor is null)
        {
            all.Survivor = item;
            all.Index(sharedBy: Item, item);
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
        public void Index(XriInventoryItem sharedBy, XriInventoryItem other)
        {
            _sharedNames = [.. NamesOf(sharedBy).Intersect(NamesOf(other), StringComparer.OrdinalIgnoreCase)];
            foreach (var twins in Rows.GroupBy(row => Fingerprint(row.Item)))
            {
                Twins.Add(twins.Key, new Queue<ReferenceRow>(twins));
            }
        }

        public string Fingerprint(XriInventoryItem item)
        {
            var values = item.GetColumns().ToLookup(column => column.Key, StringComparer.OrdinalIgnoreCase);
            return string.Join(
                "\0",
                _sharedNames.Select(name => values[name].FirstOrDefault().Value).Prepend(item.Xri)
            );
        }

        private static IEnumerable<string> NamesOf(XriInventoryItem item) =>
            item.GetColumns().Select(column => column.Key);
    }
}
