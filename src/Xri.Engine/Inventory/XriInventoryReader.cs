using Xri.Engine.Inventory;

namespace Xri.Engine;

/// <summary>
/// Streams lists, tables and workbooks as items. One reader finds duplicates across all that it reads, and is not
/// thread-safe.
/// </summary>
public sealed class XriInventoryReader
{
    private const int RowsBetweenProgress = 256;

    private readonly ItemFactory _items;

    /// <exception cref="XriException">The base XRI is relative.</exception>
    public XriInventoryReader(XriInventoryOptions? options = null)
    {
        _items = new ItemFactory(options);
    }

    /// <summary>How much of the current file has been read, from 0 to 1. Any thread may ask.</summary>
    public double Progress { get; private set; }

    /// <summary>Every row of a file, broken ones included.</summary>
    /// <exception cref="XriException">The file cannot be read, or its XRI column is unclear.</exception>
    public IEnumerable<XriInventoryItem> Read(string path)
    {
        using var file = new InventoryFile(path, _items.Options);
        try
        {
            var count = 0L;
            foreach (var row in file.Rows)
            {
                if (count++ % RowsBetweenProgress == 0)
                {
                    Progress = file.File.Progress;
                }

                yield return _items.Create(
                    file.Table.OriginOf(row, path),
                    file.Judge(row),
                    file.Table.UserColumns(row)
                );
            }
        }
        finally
        {
            Progress = 0;
        }
    }
}
