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

    private protected static string Columns(XriInventoryItem item) =>
        string.Join("|", item.GetColumns().Select(column => $"{column.Key}={column.Value}"));
}
