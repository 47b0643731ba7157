namespace Xri.Engine;

/// <summary>A private, thread-safe HTTP cache. When it is full, it drops what was used least recently.</summary>
public sealed class XriCache(long capacityBytes = 128 * 1024 * 1024)
{
    private readonly Dictionary<string, List<LinkedListNode<XriCacheEntry>>> _byUri = [];
    private readonly LinkedList<XriCacheEntry> _byUse = [];
    private long _size;

    /// <summary>The process's cache, which the cmdlets use.</summary>
    public static XriCache Shared { get; } = new();

    /// <summary>The entries for the steps of resolving <paramref name="xri"/>, and for its content; or all of them.</summary>
    public IReadOnlyList<XriCacheEntry> List(XriReference? xri = null)
    {
        lock (_byUse)
        {
            return [.. _byUse.Where(entry => xri is null || entry.Serves(xri))];
        }
    }

    /// <summary>Removes what <see cref="List"/> would give.</summary>
    public void Clear(XriReference? xri = null) => RemoveAll(List(xri));

    internal void RemoveBelow(string baseUri) =>
        RemoveAll(List().Where(entry => entry.Uri.StartsWith(baseUri, StringComparison.Ordinal)));

    internal XriCacheEntry? Find(string uri, string variant)
    {
        lock (_byUse)
        {
            if (NodeOf(uri, variant) is not { } node)
            {
                return null;
            }

            _byUse.Remove(node);
            _byUse.AddLast(node);
            return node.Value;
        }
    }

    internal void Store(XriCacheEntry entry)
    {
        lock (_byUse)
        {
            Remove(entry.Uri, entry.Variant);
            if (entry.Weight > capacityBytes / 4)
            {
                return;
            }

            if (!_byUri.TryGetValue(entry.Uri, out var variants))
            {
                _byUri[entry.Uri] = variants = [];
            }

            variants.Add(_byUse.AddLast(entry));
            for (_size += entry.Weight; _size > capacityBytes; )
            {
                Remove(_byUse.First!.Value.Uri, _byUse.First.Value.Variant);
            }
        }
    }

    /// <summary>Removes one variant of a URI, or with null all of them.</summary>
    internal void Remove(string uri, string? variant)
    {
        lock (_byUse)
        {
            while (NodeOf(uri, variant) is { } node)
            {
                _byUse.Remove(node);
                _size -= node.Value.Weight;
                _byUri[uri].Remove(node);
                if (_byUri[uri].Count == 0)
                {
                    _byUri.Remove(uri);
                }
            }
        }
    }

    private void RemoveAll(IEnumerable<XriCacheEntry> entries)
    {
        foreach (var entry in entries)
        {
            Remove(entry.Uri, entry.Variant);
        }
    }

    private LinkedListNode<XriCacheEntry>? NodeOf(string uri, string? variant) =>
        _byUri.GetValueOrDefault(uri)?.Find(node => variant is null || node.Value.Variant == variant);
}
