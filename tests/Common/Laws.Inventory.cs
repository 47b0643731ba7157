namespace Xri.Tests;

internal static partial class Laws
{
    [FuzzTarget]
    public static void Inventory(byte[] bytes) => WithFile(bytes, OfInventory);

    private static void OfInventory(string path) =>
        Refusable(() =>
        {
            var items = new XriInventoryReader().Read(path).ToList();
            Require(
                items.Zip(items.Skip(1)).All(pair => pair.First.Line < pair.Second.Line)
                    || items.Exists(item => item.SourceFile != path),
                "lines ascend"
            );
            Require(items.TrueForAll(item => item.IsValid == (item.Error is null)), "a broken row says why");

            var again = Must(() =>
            {
                using var writer = new XriInventoryWriter(path);
                items.ForEach(writer.Add);
                writer.Commit();
                return new XriInventoryReader().Read(path).ToList();
            });
            Require(
                again.Select(Summary).SequenceEqual(items.Select(Summary)),
                "an export imports to the same values",
                [.. items.Concat(again).Select(Summary)]
            );

            static string Summary(XriInventoryItem item) =>
                $"{item.Line}|{item.Input}|{item.Xri}|{item.Syntax}|{item.ErrorKind}|{item.DuplicateOfLine}|"
                + string.Join(
                    "|",
                    item.GetColumns()
                        .Where(column => column.Value.Length > 0)
                        .Select(column => column.Value)
                        .Order(StringComparer.Ordinal)
                );
        });
}
