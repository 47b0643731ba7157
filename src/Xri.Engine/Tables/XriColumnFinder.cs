using System.Globalization;

namespace Xri.Engine.Tables;

/// <summary>Finds the column that holds a table's XRIs.</summary>
internal static class XriColumnFinder
{
    private const int MostSearched = 1000;
    private const int MostListed = 30;

    private static readonly char[] s_openingMarks = [.. "<[\"'`\u00AB\u00BB\u2018\u201A\u201C\u201D\u201E\u2039\u300C"];

    public static string WantedName(XriTableOptions options) => options.Column?.Trim() ?? "Xri";

    /// <summary>The column that was asked for, or is named Xri, or looks like XRIs.</summary>
    /// <param name="header">The columns' names.</param>
    /// <param name="firstRows">Some rows from below the header.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="subject">What a message calls the table.</param>
    /// <exception cref="XriException">There is no such column, or there are several.</exception>
    public static int Find(
        IReadOnlyList<string> header,
        IReadOnlyList<Row> firstRows,
        XriTableOptions options,
        string subject
    )
    {
        var all = Enumerable.Range(0, header.Count).ToList();
        var named = all.FindAll(column => ColumnNames.At(header, column).EqualsIgnoreCase(WantedName(options)));
        if (named.Count == 0 && options.Column is { } wanted)
        {
            var isNumber = int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
            if (isNumber && all.Contains(number - 1))
            {
                return number - 1;
            }

            throw new XriException(
                XriErrorCode.ColumnNotFound,
                $"There is no column {DisplayText.Quote(wanted)} in {subject}. Its columns are {List(header, all)}."
            );
        }

        if (named.Count != 1 && (header.Count == 1 || firstRows.Count == 0))
        {
            return 0;
        }

        var candidates = named.Count > 0 ? named : FindLikely(firstRows);
        if (candidates.Count == 1)
        {
            return candidates[0];
        }

        if (candidates.Count == 0)
        {
            var none = $"No column of {subject} looks like XRIs. Its columns are {List(header, all)}.";
            throw new XriException(XriErrorCode.ColumnNotFound, none) { Remedy = TableRemedies.ChooseColumn };
        }

        var several = $"Several columns of {subject} look like XRIs: {List(header, candidates)}.";
        throw new XriException(XriErrorCode.AmbiguousColumn, several) { Remedy = TableRemedies.ChooseColumn };
    }

    /// <summary>The columns in which most values are like XRIs, or failing that, any is.</summary>
    public static List<int> FindLikely(IReadOnlyList<Row> firstRows) =>
        FindLikely(firstRows, SpreadsheetCells.HoldsXri) is [_, ..] columns
            ? columns
            : FindLikely(firstRows, MayHoldXri);

    /// <summary>Whether a cell is like an XRI, even if someone put quotes or brackets around it.</summary>
    public static bool MayHoldXri(string cell)
    {
        var inner = cell.TrimStart(s_openingMarks);
        return SpreadsheetCells.HoldsXri(cell)
            || inner.HasPrefix("xri:")
            || (inner is ['=' or '@', var first, ..] && char.IsLetter(first));
    }

    private static List<int> FindLikely(IReadOnlyList<Row> firstRows, Func<string, bool> isLikeXri)
    {
        var rows = firstRows.Where(row => Array.Exists(row.Cells, HoldsXri)).ToList();
        var width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var likely = new List<int>();
        var possible = new List<int>();
        for (var column = 0; column < Math.Min(width, MostSearched); column++)
        {
            var xris = rows.Count(row => HoldsXri(row[column]));
            if (xris == 0)
            {
                continue;
            }

            possible.Add(column);
            var filled = rows.Count(row => row[column].Length > 0);
            if (xris * 2 >= filled && xris * 4 > rows.Count)
            {
                likely.Add(column);
            }
        }

        return likely.Count > 0 ? likely : possible;

        bool HoldsXri(string cell) => isLikeXri(SpreadsheetCells.Clean(cell));
    }

    private static string List(IReadOnlyList<string> header, List<int> columns)
    {
        var listed = columns.Take(MostListed);
        return string.Join(", ", listed.Select(i => $"{DisplayText.Quote(ColumnNames.At(header, i))} ({i + 1})"));
    }
}
