using System.Globalization;
using System.Text.RegularExpressions;
using Xri.Engine.Tables;
using Xri.Engine.Tables.Text;
using Xri.Engine.Tables.Writing;

namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Table(byte[] bytes) => WithFile(bytes, path => Refusable(() => OfTextTable(path, new())));

    /// <summary>
    /// Takes a whole workbook or, since mutating packed bytes rarely gets past the archive, the XML of its rows, texts
    /// and styles, divided by form feeds.
    /// </summary>
    [FuzzTarget]
    public static void Workbook(byte[] bytes)
    {
        if (bytes is not ([(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]))
        {
            string[] parts = [.. Decode(bytes).Split('\f'), "", ""];
            bytes = new Xlsx { Strings = parts[1], Styles = parts[2] }
                .Sheet(parts[0])
                .ToBytes();
        }

        WithFile(bytes, path => Refusable(() => OfWorkbook(path)));
    }

    /// <summary>
    /// Every line that is not blank comes out as a row, or belongs to the header, or is named in a warning.
    /// </summary>
    public static void OfTextTable(string path, XriTableOptions options)
    {
        var warnings = new List<string>();
        options = options with { Warn = warnings.Add };
        using var table = new TableFile(path, options, Expectation.AbsoluteXris);
        var rows = table.Rows.ToList();
        using var text = TextFile.OpenUnlessBinary(OpenedFile.Open(path), new(path, options));
        if (text is null)
        {
            return;
        }

        Require(rows.Zip(rows.Skip(1)).All(pair => pair.First.LastLine < pair.Second.Line), "rows do not overlap");
        var lines = Regex.Split(text.Reader.ReadToEnd(), "\r\n|\r|\n");
        var accounted = rows.SelectMany(row => Between(row.Line, row.LastLine)).ToHashSet();
        accounted.UnionWith(warnings.SelectMany(SkippedLines));
        if (table.Layout.HeaderLine is { } header)
        {
            var mayRunOn = lines[header - 1].Contains('"');
            var lastAboveRows = rows.Count > 0 ? rows[0].Line - 1 : lines.Length;
            accounted.UnionWith(Between(header, mayRunOn ? lastAboveRows : header));
        }

        for (var number = 1; number <= lines.Length; number++)
        {
            var line = lines[number - 1];
            var hasContent = line.Any(c => c != table.Layout.Delimiter && (char.IsLetterOrDigit(c) || c is '@' or '$'));
            var isDeclaration = Regex.IsMatch(line, "^\"*(sep=|#type )", RegexOptions.IgnoreCase);
            Require(!hasContent || isDeclaration || accounted.Contains(number), "no line is lost in silence", line);
        }
    }

    private static void OfWorkbook(string path)
    {
        using var table = new TableFile(path, new() { NoHeader = true, Column = "1" }, Expectation.AbsoluteXris);
        var rows = table.Rows.ToList();
        Require(rows.Zip(rows.Skip(1)).All(pair => pair.First.Line < pair.Second.Line), "row numbers ascend");
        Require(!rows.Exists(row => row.IsBlank), "blank rows are skipped");

        var cells = rows.SelectMany(row => row.Cells).Where(IsWritable).Take(100).ToArray();
        using var writer = new WorkbookWriter("Cells", warn: null);
        writer.AddColumn("Xri");
        Array.ForEach(cells, cell => writer.WriteRow([cell]));
        using var copy = new MemoryStream();
        writer.Save(copy, []);
        WithFile(copy.ToArray(), written =>
        {
            using var again = Must(() => new TableFile(written, new(), Expectation.AbsoluteXris));
            var read = Must(() => again.Rows.Select(row => SpreadsheetCells.Unguard(row[0])).ToList());
            Require(read.SequenceEqual(cells), "a written cell reads back the same", [.. cells, .. read]);
        });

        static bool IsWritable(string cell) => !SpreadsheetCells.IsBlank(cell) && cell.Length < TableLimits.CellLength;
    }

    private static IEnumerable<long> SkippedLines(string warning)
    {
        var list = Regex.Match(warning, "^Skipped lines? (.*?) of '").Groups[1].Value;
        return Regex
            .Matches(list, @"\d+(-\d+)?")
            .Select(range => Array.ConvertAll(range.Value.Split('-'), n => long.Parse(n, CultureInfo.InvariantCulture)))
            .SelectMany(ends => Between(ends[0], ends[^1]));
    }

    private static IEnumerable<long> Between(long first, long last) =>
        Enumerable.Range((int)first, (int)(last - first + 1)).Select(number => (long)number);
}
