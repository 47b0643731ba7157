namespace Xri.Engine.Inventory;

/// <summary>Makes the items of one inventory, and points each duplicate at the first row of its kind.</summary>
internal sealed class ItemFactory
{
    private readonly FirstPlaces _firstPlaces = new();

    /// <exception cref="XriException">The base XRI is relative.</exception>
    public ItemFactory(XriInventoryOptions? options)
    {
        Options = options ?? new XriInventoryOptions();
        Options.BaseXri?.RequireAbsolute("the base");
    }

    public XriInventoryOptions Options { get; }

    public XriInventoryItem Create(Place place, JudgedCell cell, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var verdict = cell.Verdict;
        return new XriInventoryItem(place, cell.Input, verdict.Xri, columns, Options.Tag)
        {
            Syntax = verdict.Syntax,
            IsRepaired = verdict.IsRepaired,
            ErrorKind = verdict.ErrorKind,
            Error = verdict.Error is null ? null : Options.Adviser.Explain(verdict.Error, verdict.Remedy),
            First = verdict.Xri is null ? null : _firstPlaces.FindOrAdd(verdict.Xri.Key, place),
        };
    }
}
