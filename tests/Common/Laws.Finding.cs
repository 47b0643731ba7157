namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Find(byte[] bytes)
    {
        WithFile(bytes, path => Refusable(() => OfFound([.. new XriFinder().FindInFile(path)])));

        var text = Decode(bytes);
        var whole = new XriScanner().Scan(text);
        var scanner = new XriScanner();
        var blocks = text.Chunk(Math.Max(text.Length / 50, 1 + (text.Length % 7)));
        var inBlocks = blocks.SelectMany(block => scanner.Scan(block, block.Length, isLast: false)).ToList();
        inBlocks.AddRange(scanner.Scan([], 0, isLast: true));
        Require(whole.SequenceEqual(inBlocks), "what is found does not depend on where blocks end", text);
    }

    private static void OfFound(List<XriInventoryItem> items)
    {
        Require(items.Zip(items.Skip(1)).All(pair => pair.First.Line <= pair.Second.Line), "lines ascend");
        foreach (var item in items)
        {
            Require(item.Input.HasPrefix("xri:"), "what is found has the scheme", item.Input);
            Require(item.IsValid == (item.Error is null), "a broken row says why", item.Input);
            Require(!item.Input.Any(c => char.IsWhiteSpace(c) || char.IsControl(c)), "a space ends an XRI", item.Input);
        }
    }
}
