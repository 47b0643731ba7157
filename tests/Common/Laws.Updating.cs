using Xri.Engine.Inventory;
using Xri.Engine.Inventory.Updating;

namespace Xri.Tests;

internal static partial class Laws
{
    private static readonly XriRewriter[] s_rewriters =
    [
        new() { Canonical = true },
        new([new(XriReference.Parse("=a"), XriReference.Parse("@o'b/c,d;é&e"))]),
        new() { ToSyntax = XriSyntax.V2 },
    ];

    [FuzzTarget]
    public static void Update(byte[] bytes) => WithFile(bytes, table =>
        {
            var text = Path.ChangeExtension(table, bytes.Length % 2 == 0 ? ".log" : ".properties");
            try
            {
                foreach (var path in new[] { table, text })
                {
                    foreach (var rewriter in s_rewriters)
                    {
                        File.WriteAllBytes(path, bytes);
                        Refusable(() => OfUpdate(path, rewriter));
                    }
                }
            }
            finally
            {
                File.Delete(text);
            }
        });

    private static void OfUpdate(string path, XriRewriter rewriter)
    {
        var original = File.ReadAllBytes(path);
        var (options, isTable) = ChooseReading(path);
        var before = ReadXris(path, options, isTable);

        var changes = Apply(path, rewriter, options);
        if (changes.Count == 0)
        {
            Require(File.ReadAllBytes(path).SequenceEqual(original), "no change leaves the bytes identical");
            return;
        }

        var after = Must(() => ReadXris(path, options, isTable));
        var differences = before.Zip(after).Where(pair => pair.First.ToString() != pair.Second.ToString());
        var isAsReported = differences.Select(pair => pair.Second.Xri).SequenceEqual(changes.Select(c => c.NewXri));
        Require(after.Count == before.Count && isAsReported, "the result reads as the new XRIs", Decode(original));
        if (rewriter.Canonical)
        {
            Require(
                Must(() => Apply(path, rewriter, options)).Count == 0,
                "a second run changes nothing",
                Decode(original)
            );
        }
    }

    // A layout that was a guess could be guessed otherwise from the new XRIs.
    private static (XriInventoryOptions Options, bool IsTable) ChooseReading(string path)
    {
        using var file = new TableRecognition(path, new()).OpenIfTable();
        if (file?.Table is not { Layout: var layout } table)
        {
            return (new(), false);
        }

        // Only a column's name confirms the header.
        var column = layout.HeaderLine is null ? $"{layout.XriColumn + 1}" : layout.NameOf(layout.XriColumn);
        var options = new XriInventoryOptions
        {
            Delimiter = layout.Delimiter ?? XriTableOptions.NoDelimiter,
            Column = table is ExportedTable ? null : column,
            NoHeader = layout.HeaderLine is null,
        };
        return (options, true);
    }

    private static List<XriInventoryItem> ReadXris(string path, XriInventoryOptions options, bool isTable) =>
        [.. isTable ? new XriInventoryReader(options).Read(path) : new XriFinder(options).FindInFile(path)];

    private static List<XriFileChange> Apply(string path, XriRewriter rewriter, XriInventoryOptions options)
    {
        using var update = new XriFileUpdater(rewriter, options) { OnFailure = (_, _) => { } }.Prepare(path);
        update?.Commit();
        return [.. update?.GetChanges() ?? []];
    }
}
