using Xri.Engine.Inventory;

namespace Xri.Tests;

public abstract class InventoryTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    private protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected List<XriInventoryItem> Read(
        string text,
        XriInventoryOptions options = null,
        string name = "list.csv"
    ) => ReadFile(Folder.Write(name, text), options);

    private protected List<XriInventoryItem> ReadFile(string path, XriInventoryOptions options = null) =>
        [.. new XriInventoryReader((options ?? new()) with { Warn = Warnings.Add }).Read(path)];

    private protected string Export(
        IEnumerable<XriInventoryItem> items,
        string name = "export.csv",
        char? delimiter = null
    )
    {
        using var writer = new XriInventoryWriter(
            Folder[name],
            new XriInventoryWriterOptions { Delimiter = delimiter, Warn = Warnings.Add }
        );
        foreach (var item in items)
        {
            writer.Add(item);
        }

        writer.Commit();
        return Folder[name];
    }

    /// <summary>All that an item holds, but for blank columns, which an export adds to make its rows even.</summary>
    private protected static string Values(XriInventoryItem item)
    {
        var own = InventoryColumns.Own.Select(column => column.Read(item));
        return string.Join("|", own.Concat(item.GetColumns().Where(c => c.Value != "").Select(c => c.ToString())));
    }

    private protected static string Columns(XriInventoryItem item) =>
        string.Join("|", item.GetColumns().Select(column => $"{column.Key}={column.Value}"));
}
