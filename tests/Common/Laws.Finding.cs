using Xri.Engine.Inventory.Finding;

namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Find(byte[] bytes)
    {
        WithFile(bytes, path => Refusable(() => OfFound([.. new XriFinder().FindInFile(path)])));

        var text = Decode(bytes);
        var name = (text.Length % 3) switch
        {
            0 => "a.log",
            1 => "a.properties",
            _ => "a.ldif",
        };
        var whole = new XriScanner(name, includeBare: true).Scan(text);
        var scanner = new XriScanner(name, includeBare: true);
        var blocks = text.Chunk(Math.Max(text.Length / 50, 1 + (text.Length % 7)));
        var inBlocks = blocks.SelectMany(block => scanner.Scan(block, block.Length, isLast: false)).ToList();
        inBlocks.AddRange(scanner.Scan([], 0, isLast: true));
        Require(
            whole.Select(Outcome).SequenceEqual(inBlocks.Select(Outcome)),
            "what is found does not depend on where blocks end",
            text
        );
        foreach (var found in whole)
        {
            var spelling = found.Extent.Spelling;
            Require(text.Substring((int)found.Offset, spelling.Length) == spelling, "a find knows its place", text);
        }

        static object Outcome(FoundText found) => (found.Line, found.Offset, found.Text, found.Extent.Spelling);
    }

    private static void OfFound(List<XriInventoryItem> items)
    {
        Require(items.Zip(items.Skip(1)).All(pair => pair.First.Line <= pair.Second.Line), "lines ascend");
        foreach (var item in items)
        {
            Require(item.Input.HasPrefix("xri:"), "what is found has the scheme", item.Input);
            Require(item.IsValid == (item.Error is null), "a broken row says why", item.Input);
            Require(!item.IsValid || !item.Input.Contains(' '), "no valid XRI has a space", item.Input);
        }
    }
}
