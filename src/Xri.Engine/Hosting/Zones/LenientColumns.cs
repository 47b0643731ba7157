namespace Xri.Engine.Hosting.Zones;

/// <summary>
/// Applies LocalId, Path and Priority. A table may use these names for purposes of its own, so a cell that does not
/// fit is not a mistake: it shows that the whole column is something else, which is then ignored with a warning.
/// </summary>
internal static class LenientColumns
{
    private static readonly Column[] s_columns =
    [
        new(nameof(XriZoneRecord.LocalId), record => record.LocalId, WithLocalId, "the XRI or URI of a 2.0 endpoint"),
        new(nameof(XriZoneRecord.Path), record => record.Path, WithPath, "the XRI path of a 2.0 endpoint"),
        new(nameof(XriZoneRecord.Priority), record => record.Priority, WithPriority, "a whole number"),
    ];

    /// <summary>Judges the statements of one file, or those that the caller gave.</summary>
    public static IEnumerable<ZoneStatement> Apply(IEnumerable<ZoneStatement> table, ZoneReport report)
    {
        var statements = table.ToList();
        foreach (var column in s_columns)
        {
            var applied = statements.ConvertAll(column.ApplyTo);
            var misfits = statements.Where((_, i) => applied[i] is null).ToList();
            if (misfits.Count == 0)
            {
                statements = applied!;
            }
            else
            {
                report.DropColumn(column.Name, misfits, column.DescribeMisfit, IgnoreRemedy(statements));
            }
        }

        return statements;
    }

    /// <summary>Names each of these columns that has cells: where one is the user's own, the others may be.</summary>
    public static XriRemedy IgnoreRemedy(IReadOnlyList<ZoneStatement> statements)
    {
        var filled = s_columns.Where(column => statements.Any(row => column.CellOf(row.Row.Record) is not null));
        return ZoneRemedies.IgnoreColumn.For(string.Join(", ", filled.Select(column => column.Name)));
    }

    private static ZoneStatement? WithLocalId(ZoneStatement statement, string cell)
    {
        if (!ZoneCells.IsLocalId(cell) || statement is not { Name.Syntax: XriSyntax.V2, Endpoint: { } endpoint })
        {
            return null;
        }

        return statement with
        {
            Endpoint = endpoint with { LocalId = cell },
        };
    }

    private static ZoneStatement? WithPath(ZoneStatement statement, string cell)
    {
        if (!ZoneCells.IsPath(cell) || statement is not { Name.Syntax: XriSyntax.V2, Endpoint: { } endpoint })
        {
            return null;
        }

        return statement with
        {
            Endpoint = endpoint with { Path = ZoneCells.RootPath(cell) },
        };
    }

    private static ZoneStatement? WithPriority(ZoneStatement statement, string cell)
    {
        if (ZoneCells.ToWholeNumber(cell) is not { } priority)
        {
            return null;
        }

        var endpoint = statement.Endpoint is null ? null : statement.Endpoint with { Priority = priority };
        return statement with { Priority = priority, Endpoint = endpoint };
    }

    private sealed record Column(
        string Name,
        Func<XriZoneRecord, string?> CellOf,
        Func<ZoneStatement, string, ZoneStatement?> Add,
        string Meaning
    )
    {
        /// <summary>The statement with its cell added, or null if the cell does not fit.</summary>
        public ZoneStatement? ApplyTo(ZoneStatement statement) =>
            CellOf(statement.Row.Record) is { } cell ? Add(statement, cell) : statement;

        public string DescribeMisfit(ZoneStatement statement) =>
            $"The {Name} {DisplayText.Quote(CellOf(statement.Row.Record)!)} is not {Meaning}";
    }
}
