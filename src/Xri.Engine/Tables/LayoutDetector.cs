using System.Globalization;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>What the caller knows about a file's content.</summary>
internal enum Expectation
{
    AbsoluteXris,
    MaybeRelativeXris,

    /// <summary>Several columns, with the XRIs first unless a header says otherwise.</summary>
    Table,
}

/// <summary>Works out a file's delimiter, header and XRI column from its first lines. docs/inventories.md gives the rules.</summary>
internal sealed class LayoutDetector(string path, XriTableOptions options, Expectation expectation)
{
    private static readonly char[] s_delimiters = ['\t', ',', ';'];

    private bool IsNamedAsTable => Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv";

    private string File => DisplayText.Quote(path);

    public TableLayout Detect(IReadOnlyList<Line> firstLines)
    {
        var directives = firstLines.TakeWhile(line => !line.Text.HasText() || IsDirective(line)).ToList();
        var lines = firstLines.Skip(directives.Count).ToList();
        var sample = (options.Delimiter ?? directives.Select(DeclaredDelimiter).FirstOrDefault(d => d is not null))
            is { } given
            ? new Sample(lines, given == XriTableOptions.NoDelimiter ? null : given, options.Column)
            : ChooseDelimiter(lines);

        var header = options.NoHeader ? null : sample.NamedHeader ?? FindHeader(sample);
        var names = (header?.Cells ?? [])
            .Concat(Enumerable.Repeat("", sample.Width))
            .Take(Math.Max(sample.Width, header?.Cells.Length ?? 0))
            .ToList();
        while (names.Count > 1 && names[^1].Length == 0 && sample.Rows.All(row => row[names.Count - 1].Length == 0))
        {
            names.RemoveAt(names.Count - 1);
        }

        var layout = new TableLayout(sample.Delimiter, names, XriColumn: 0, header?.Line ?? directives.Count);
        return layout with { XriColumn = FindXriColumn(sample, layout) };
    }

    private static bool IsDirective(Line line) =>
        line.Text.TrimStart('"').HasPrefix("#type ") || DeclaredDelimiter(line) is not null;

    private static char? DeclaredDelimiter(Line line) =>
        Regex.Match(line.Text, "^\"?(?i:sep)=([^\"])\"?\\1* *$", RegexOptions.CultureInvariant)
            is { Success: true } match
            ? match.Groups[1].Value[0]
            : null;

    private Sample ChooseDelimiter(List<Line> lines)
    {
        var plain = new Sample(lines, delimiter: null, options.Column);
        var best = s_delimiters
            .Where(delimiter => lines.Exists(line => line.Text.Contains(delimiter)))
            .Select(delimiter => new Sample(lines, delimiter, options.Column))
            .Select(sample => (Sample: sample, Evidence: WeighEvidence(sample, plain)))
            .OrderByDescending(candidate => candidate.Evidence)
            .ThenByDescending(candidate => candidate.Sample.ValidRows)
            .ThenByDescending(candidate => candidate.Sample.Width)
            .FirstOrDefault();
        if (best.Evidence != Evidence.Regular)
        {
            return best.Evidence == Evidence.None ? plain : best.Sample;
        }

        // Commas and semicolons are legal in an XRI, so both readings hold, and only the file's name can tip the balance.
        var splits = IsNamedAsTable && plain.Rows.Count > 1;
        if (splits || plain.Rows.Count > 2)
        {
            options.Warn?.Invoke(
                $"Each line of {File} could be one XRI, or columns divided by '{best.Sample.Delimiter}'. It is read as "
                    + (
                        splits
                            ? "columns; -Delimiter None keeps the lines whole."
                            : $"one XRI; -Delimiter '{best.Sample.Delimiter}' splits the lines."
                    )
            );
        }

        return splits ? best.Sample : plain;
    }

    private Evidence WeighEvidence(Sample sample, Sample plain)
    {
        if (sample.NamedHeader is { Cells.Length: > 1 })
        {
            return sample.IsExport ? Evidence.ExportHeader : Evidence.NamedHeader;
        }

        if (sample.Width < 2)
        {
            return Evidence.None;
        }

        if (plain.NamedHeader is null && sample.Preamble.Any(row => IsWideHeader(row, sample)))
        {
            return Evidence.Header;
        }

        if (expectation == Expectation.Table)
        {
            return Evidence.NotAList;
        }

        if (sample.Consistency < 0.8 || plain.NamedHeader is not null)
        {
            return Evidence.None;
        }

        // No XRI holds a tab, but a plain list may be padded with them.
        return sample.Delimiter == '\t'
                ? (sample.Rows.Any(row => Sample.FilledCells(row) > 1) ? Evidence.NotAList : Evidence.None)
            : plain.ValidRows < sample.ValidRows * 0.9 ? Evidence.NotAList
            : Evidence.Regular;
    }

    private static bool IsWideHeader(Row row, Sample sample) =>
        row.Cells.Length >= sample.Width - 1 && Sample.FilledCells(row) >= 2;

    private Row? FindHeader(Sample sample)
    {
        var columns = sample.XriColumns;
        var rows = sample
            .Preamble.Where(row => columns.Count == 0 || columns.Any(column => Sample.CouldBeName(row[column])))
            .ToList();
        if (sample.Rows.Any(row => Sample.FilledCells(row) > 1))
        {
            return rows.Where(row => IsWideHeader(row, sample))
                .OrderByDescending(row => row.Cells.Any(Sample.IsUsualName))
                .ThenByDescending(Sample.FilledCells)
                .Cast<Row?>()
                .FirstOrDefault();
        }

        // In a single column, a header and a broken first row look much alike. When in doubt it is a row, which the user gets to see.
        if (rows.FindIndex(row => Sample.IsUsualName(row[0])) is >= 0 and var usual)
        {
            return rows[usual];
        }

        if (
            !IsNamedAsTable
            || expectation == Expectation.MaybeRelativeXris
            || sample.Data.Count == 0
            || rows.Count == 0
        )
        {
            return null;
        }

        options.Warn?.Invoke(
            $"Line {rows[^1].Line} of {File}, {DisplayText.Quote(rows[^1][0])}, is taken for the header. -NoHeader reads it as a row."
        );
        return rows[^1];
    }

    private int FindXriColumn(Sample sample, TableLayout layout)
    {
        var all = Enumerable.Range(0, layout.Header.Count).ToList();
        var named = all.FindAll(column => sample.IsWantedName(layout.NameOf(column)));
        if (options.Column is { } wanted && named.Count == 0 && sample.Rows.Count > 0)
        {
            return
                int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                && all.Contains(number - 1)
                ? number - 1
                : throw new XriException(
                    XriErrorCode.ColumnNotFound,
                    $"{File} has no column {DisplayText.Quote(wanted)}. Its columns are {List(all)}."
                );
        }

        var hasNoRows = sample.Rows.All(row => row.Line <= layout.LastSkippedLine);
        if (
            named.Count != 1
            && (all.Count == 1 || hasNoRows || (expectation == Expectation.Table && !layout.HasHeader))
        )
        {
            return 0;
        }

        var candidates = named.Count > 0 ? named : [.. sample.XriColumns];
        return candidates switch
        {
            [var only] => only,
            [] => throw new XriException(
                XriErrorCode.ColumnNotFound,
                $"No column of {File} looks like XRIs. Name one with -Column: {List(all)}."
            ),
            _ => throw new XriException(
                XriErrorCode.AmbiguousColumn,
                $"Several columns of {File} look like XRIs. Choose one with -Column, by name or number: {List(candidates)}."
            ),
        };

        string List(List<int> columns) =>
            string.Join(
                ", ",
                columns.Take(30).Select(column => $"{DisplayText.Quote(layout.NameOf(column))} ({column + 1})")
            );
    }

    /// <summary>Why a delimiter could be the file's, from weakest to strongest.</summary>
    private enum Evidence
    {
        None,

        /// <summary>It splits the lines evenly, but they are XRIs when left whole too.</summary>
        Regular,

        /// <summary>It splits the lines evenly, and they are no XRIs when left whole.</summary>
        NotAList,
        Header,
        NamedHeader,
        ExportHeader,
    }
}
