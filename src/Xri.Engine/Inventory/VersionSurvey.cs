using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>What the first rows of a list say about the version of text such as <c>=example</c>.</summary>
internal sealed class VersionSurvey
{
    private readonly bool _hasV1;
    private readonly bool _hasUnmistakableV2;
    private readonly string? _firstV2;
    private readonly int _v2;
    private readonly int _undecided;
    private readonly int _dotted;

    public VersionSurvey(IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            var shown = XriReference.DetectSyntax(cell);
            if (shown == XriSyntax.V1)
            {
                _hasV1 = true;
            }
            else if (shown is null && SpreadsheetCells.LooksLikeXri(cell))
            {
                _undecided++;
                _dotted += cell.Split('/')[0].Contains('.') ? 1 : 0;
            }
            else if (shown == XriSyntax.V2 && XriReference.ParseOrNull(cell, XriSyntax.V2) is { IsAbsolute: true })
            {
                _v2++;
                _firstV2 ??= cell;
                _hasUnmistakableV2 |= IsUnmistakable(cell);
            }
        }
    }

    public bool ShowsOnlyV2 => _v2 > 0 && !_hasV1;

    /// <summary>
    /// The version for text that could be either. A name such as <c>@E*Trade</c> is also good 1.0, so it does not
    /// outvote a list of names that are divided by dots, as those of 1.0 are.
    /// </summary>
    private XriSyntax Choice => ShowsOnlyV2 && (_hasUnmistakableV2 || _v2 >= _dotted) ? XriSyntax.V2 : XriSyntax.V1;

    /// <summary>The version for text that could be either, from the first cells whose rows state none.</summary>
    public static XriSyntax Choose(IEnumerable<string> cells, XriInventoryOptions options, string subject)
    {
        if (options.BaseXri?.Syntax == XriSyntax.V2)
        {
            return XriSyntax.V2;
        }

        if (options.Syntax != XriSyntax.Auto || options.DefaultSyntax != XriSyntax.Auto)
        {
            return XriSyntax.V1;
        }

        var survey = new VersionSurvey(options.Repair ? cells.Select(CellRepair.Unwrap) : cells);
        if (survey.DescribeDoubt(subject) is { } doubt)
        {
            options.Hint?.Invoke(options.Adviser.Explain(doubt, InventoryRemedies.ChooseVersion));
        }

        options.Trace?.Invoke($"In {subject}, XRIs that could be either version are read as {survey.Choice}.");
        return survey.Choice;
    }

    /// <summary>Why the choice could be wrong, or null if the evidence is good.</summary>
    public string? DescribeDoubt(string subject)
    {
        if (!ShowsOnlyV2 || _v2 >= _undecided)
        {
            return null;
        }

        var few = _v2 == 1 ? "1 row looks" : $"{_v2} rows look";
        var choice = Choice == XriSyntax.V2 ? "2.0 too" : "1.0";
        return $"In {subject}, {few} like XRI 2.0 ({DisplayText.Quote(_firstV2!)}) and {_undecided} could be either "
            + $"version. Those are read as XRI {choice}.";
    }

    // Its scheme says so, it is an i-number, or it is not 1.0 at all.
    private static bool IsUnmistakable(string cell) =>
        cell.HasPrefix("xri:") || cell.HasPrefix("!", start: 1) || !XriReference.IsValid(cell, XriSyntax.V1);
}
