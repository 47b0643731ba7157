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

    public XriInventoryItem Create(Place place, JudgedCell cell, IReadOnlyList<KeyValuePair<string, string>> columns) =>
        new(place, cell, columns, Options) { First = FindFirst(cell, place) };

    public XriInventoryItem CreateFound(Place place, JudgedCell cell) =>
        place.File is null
            ? Create(place, cell, [])
            : new FoundXriInventoryItem(place, cell, Options) { First = FindFirst(cell, place) };

    private Place? FindFirst(JudgedCell cell, Place place) =>
        cell.Verdict.Xri is { } xri ? _firstPlaces.FindOrAdd(xri.Key, place) : null;
}

/// <summary>An XRI that was found in a file's text. Its type lets a front end show it with that file.</summary>
internal sealed class FoundXriInventoryItem(Place place, JudgedCell cell, XriInventoryOptions options)
    : XriInventoryItem(place, cell, [], options);
