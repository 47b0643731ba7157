namespace Xri.Engine;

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

    /// <summary>The version for text that could be either, from the first cells whose rows state none.</summary>
    public XriSyntax ChooseUndecided(IEnumerable<string> cells, string subject)
    {
        if (Options.BaseXri?.Syntax == XriSyntax.V2)
        {
            return XriSyntax.V2;
        }

        if (Options.Syntax != XriSyntax.Auto || Options.DefaultSyntax != XriSyntax.Auto)
        {
            return XriSyntax.V1;
        }

        var survey = new VersionSurvey(cells);
        if (survey.DescribeDoubt(subject) is { } doubt)
        {
            Options.Hint?.Invoke(Options.Adviser.Explain(doubt, InventoryRemedies.ChooseVersion));
        }

        Options.Trace?.Invoke($"In {subject}, XRIs that could be either version are read as {survey.Choice}.");
        return survey.Choice;
    }

    public XriInventoryItem Create(InventoryTable table, Row row, string? path, CellJudge judge) =>
        Create(table.OriginOf(row, path), table.Judge(row, judge), table.UserColumns(row));

    public XriInventoryItem Create(Place place, JudgedCell cell, IReadOnlyList<KeyValuePair<string, string>> columns)
    {
        var verdict = cell.Verdict;
        return new XriInventoryItem(place, cell.Input, verdict.Xri, columns, Options.Tag)
        {
            Syntax = verdict.Syntax,
            ErrorKind = verdict.ErrorKind,
            Error = verdict.Error is null ? null : Options.Adviser.Explain(verdict.Error, verdict.Remedy),
            First = verdict.Xri is null ? null : _firstPlaces.FindOrAdd(verdict.Xri.Key, place),
        };
    }
}
