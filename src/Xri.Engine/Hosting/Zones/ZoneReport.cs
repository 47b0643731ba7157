namespace Xri.Engine.Hosting.Zones;

/// <summary>Passes a zone's warnings on, and collects its mistakes so that one error can name them all.</summary>
internal sealed class ZoneReport(XriTableOptions options)
{
    private readonly List<string> _mistakes = [];

    /// <summary>The columns that may be dropped for a cell that does not fit. Null is all of them.</summary>
    public IReadOnlyCollection<FileColumn>? Droppable { get; init; }

    public List<FileColumn> Dropped { get; } = [];

    public static XriException Mistake(string message, XriRemedy? remedy = null) =>
        new(XriErrorCode.InvalidZone, message) { Remedy = remedy };

    public void Add(ZoneRow row, string mistake) => _mistakes.Add($"{row.Place}: {mistake}");

    public void Add(ZoneRow row, XriException mistake) => Add(row, mistake.WithAdvice(options.Adviser).Message);

    /// <summary>Warns once for all the rows that share a problem, which is worded for the first.</summary>
    public void Warn(
        IReadOnlyList<ZoneStatement> rows,
        Func<ZoneStatement, string> problem,
        XriRemedy? remedy = null
    ) => Tell(options.Warn, rows, problem, remedy);

    /// <summary>The same, for rows that may well be meant as they are.</summary>
    public void Hint(IReadOnlyList<ZoneStatement> rows, Func<ZoneStatement, string> problem, XriRemedy remedy) =>
        Tell(options.Hint, rows, problem, remedy);

    /// <summary>Reports the rows of one file whose cells do not fit a column, which is then not applied.</summary>
    public void DropColumn(
        string name,
        IReadOnlyList<ZoneStatement> misfits,
        Func<ZoneStatement, string> problem,
        XriRemedy remedy
    )
    {
        var column = new FileColumn(misfits[0].Row.File, name);
        if (Droppable?.Contains(column) == false)
        {
            Add(misfits[0].Row, Mistake($"{problem(misfits[0])}. Correct the cell, or rename the column.", remedy));
            return;
        }

        Dropped.Add(column);
        var outcome = $"so the column {name} is ignored in every row. Correct the cell, or rename the column.";
        Warn(misfits, row => $"{problem(row)}, {outcome}", remedy);
    }

    public void ThrowIfMistaken()
    {
        if (_mistakes.Count > 0)
        {
            var count = _mistakes.Count == 1 ? "1 mistake" : $"{_mistakes.Count} mistakes";
            throw Mistake($"The zone has {count}:\n{string.Join("\n", _mistakes)}");
        }
    }

    private void Tell(
        Action<string>? listener,
        IReadOnlyList<ZoneStatement> rows,
        Func<ZoneStatement, string> problem,
        XriRemedy? remedy
    )
    {
        if (rows.Count == 0)
        {
            return;
        }

        var others = rows.Count > 1 ? $" (and {DisplayText.Number(rows.Count - 1)} more)" : "";
        listener?.Invoke(options.Adviser.Explain($"{rows[0].Row.Place}{others}: {problem(rows[0])}", remedy));
    }
}

/// <summary>A column of one file, or with a null file of the caller's records.</summary>
internal sealed record FileColumn(string? File, string Name);
