namespace Xri.Engine.Tables;

/// <summary>Works out a table's header and XRI column from its first rows. docs/files.md gives the rules.</summary>
internal sealed class LayoutDetector(TableRequest request, Sample sample, bool isWorkbook)
{
    public TableLayout Detect()
    {
        var header = request.Options.NoHeader ? null : sample.NamedHeader ?? GuessHeader();
        var headerLine = header?.Line ?? 0;
        var names = NamesFrom(header);
        var body = sample.Rows.Where(row => row.Line > headerLine).ToList();
        var xriColumn = FindXriColumn(names, body, hasHeader: header is not null);
        return new TableLayout(sample.Delimiter, names, xriColumn, headerLine)
        {
            IsWorkbook = isWorkbook,
            Margin = isWorkbook ? Enumerable.Range(0, xriColumn).TakeWhile(IsUnused).Count() : 0,
        };
    }

    private static bool IsLikeAValue(string cell) =>
        cell.Length > 0 && (!cell.Any(char.IsLetter) || cell.Contains('@') || cell.Contains("://"));

    private List<string> NamesFrom(Row? header)
    {
        List<string> names = [.. header?.Cells ?? []];
        names.AddRange(Enumerable.Repeat("", Math.Max(0, sample.Width - names.Count)));
        while (names.Count > 1 && IsUnused(names.Count - 1))
        {
            names.RemoveAt(names.Count - 1);
        }

        return names;
    }

    private bool IsUnused(int column) => sample.Rows.All(row => row[column].Length == 0);

    private int FindXriColumn(List<string> names, List<Row> body, bool hasHeader)
    {
        if (sample.Rows.Count == 0)
        {
            return 0;
        }

        if (request.Options.Column is null && hasHeader && sample.HasKnownHeader)
        {
            return Math.Max(0, names.FindIndex(name => name.EqualsIgnoreCase("Xri")));
        }

        if (request.Options.Column is null && !hasHeader && request.Expectation == Expectation.Table)
        {
            return 0;
        }

        return XriColumnFinder.Find(names, body, request.Options, request.File);
    }

    private Row? GuessHeader()
    {
        var candidates = sample.Preamble.Where(row => CellsAboveXris(row).Any(ColumnNames.IsPossible)).ToList();
        return sample.HasSeveralColumns ? GuessAboveColumns(candidates) : GuessAboveList(candidates);
    }

    private Row? GuessAboveColumns(List<Row> candidates)
    {
        // The order is stable, so of two rows that are as good, the upper is the header and the lower a broken row.
        var ranked = candidates.Where(sample.IsWide).OrderByDescending(IsFamiliar).ThenByDescending(NamesEveryColumn);
        if (Sample.First(ranked) is not { } best)
        {
            return null;
        }

        if (IsFamiliar(best))
        {
            return best;
        }

        if (IsLikeTheRowsBelow(best))
        {
            return null;
        }

        WarnOfGuess(best);
        return best;
    }

    // In a single column, a header and a broken first row look much alike. A doubtful one stays a row.
    private Row? GuessAboveList(List<Row> candidates)
    {
        var mayBeRelative = request.Expectation == Expectation.MaybeRelativeXris;
        if (Sample.First(candidates.Where(row => row.Cells.Any(ColumnNames.IsUsual))) is { } usual)
        {
            if (mayBeRelative)
            {
                WarnOfGuess(usual);
            }

            return usual;
        }

        var expectsHeader = isWorkbook || request.IsNamedAsTable;
        if (!expectsHeader || mayBeRelative || sample.Data.Count == 0 || candidates.Count == 0)
        {
            return null;
        }

        if (Sample.First(candidates.Where(IsFamiliar)) is { } familiar)
        {
            return familiar;
        }

        WarnOfGuess(candidates[^1]);
        return candidates[^1];
    }

    private IEnumerable<string> CellsAboveXris(Row row) =>
        sample.XriColumns.Count == 0 ? row.Cells : sample.XriColumns.Select(column => row[column]);

    /// <summary>Whether a row's words leave no real doubt that it is a header.</summary>
    private bool IsFamiliar(Row row)
    {
        var aboveXris = sample.XriColumns.Select(column => row[column]).Where(ColumnNames.IsFamiliar).ToList();
        if (
            aboveXris.Exists(cell =>
                ColumnNames.IsUsual(cell) || cell.Contains("xri", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            return true;
        }

        var familiar = row.Cells.Count(ColumnNames.IsFamiliar);
        if (familiar == row.FilledCells)
        {
            return true;
        }

        // Values such as Customer and New are familiar words too.
        var hasOneUnfamiliar = familiar == row.FilledCells - 1;
        return familiar >= 2 && (aboveXris.Count > 0 || (hasOneUnfamiliar && !IsLikeTheRowsBelow(row)));
    }

    // The first column needs no name, because it is often an index.
    private bool NamesEveryColumn(Row row) =>
        Enumerable.Range(1, sample.Width - 1).All(column => row[column].Length > 0 || IsEmptyBelow(row, column));

    private bool IsEmptyBelow(Row row, int column) => Below(row).All(below => below[column].Length == 0);

    /// <summary>
    /// Whether a row repeats a value from below it, or has a number, date or address where they have.
    /// </summary>
    private bool IsLikeTheRowsBelow(Row row)
    {
        for (var column = 0; column < row.Cells.Length; column++)
        {
            var cell = row[column];
            var values = Below(row).Select(below => below[column]).Where(value => value.Length > 0).ToList();
            var isRepeated = values.Contains(cell) && !sample.XriColumns.Contains(column);
            var isSameKind = IsLikeAValue(cell) && values.Count > 0 && values.TrueForAll(IsLikeAValue);
            if (isRepeated || isSameKind)
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<Row> Below(Row row) =>
        (sample.Data.Count > 0 ? sample.Data : sample.Rows).Where(below => below.Line > row.Line);

    private void WarnOfGuess(Row header)
    {
        var place = $"{(isWorkbook ? "Row" : "Line")} {header.Line} of {request.File}";
        request.Warn(
            $"{place}, {header.Quote(sample.Delimiter)}, is taken for the header.",
            TableRemedies.SettleHeader
        );
    }
}
