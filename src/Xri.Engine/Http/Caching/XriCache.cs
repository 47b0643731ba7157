namespace Xri.Engine;

/// <summary>A private, thread-safe HTTP cache. When it is full, it drops what was used least recently.</summary>
/// <param name="capacityBytes">About how much memory it may take. No entry may take more than a quarter.</param>
public sealed class XriCache(long capacityBytes = 128 * 1024 * 1024)
{
    private readonly Dictionary<string, LinkedListNode<XriCacheEntry>[]> _byUri = [];
    private readonly LinkedList<XriCacheEntry> _byUse = [];
    private readonly HashSet<PendingReply> _pending = [];
    private long _size;

    /// <summary>The cache of the whole process.</summary>
    public static XriCache Shared { get; } = new();

    /// <summary>
    /// The entries for the steps of resolving <paramref name="xri"/> and for its content, or all of them.
    /// </summary>
    public IReadOnlyList<XriCacheEntry> List(XriReference? xri = null)
    {
        lock (_byUse)
        {
            return [.. _byUse.Where(entry => xri is null || entry.Serves(xri))];
        }
    }

    /// <summary>Removes what <see cref="List"/> would give.</summary>
    public void Clear(XriReference? xri = null)
    {
        if (xri is null)
        {
            RemoveBelow("");
            return;
        }

        lock (_byUse)
        {
            foreach (var entry in List(xri))
            {
                Remove(entry.Uri, entry.Variant);
            }
        }
    }

    /// <summary>Removes every entry for a URL, which is written as in <see cref="XriCacheEntry.Uri"/>.</summary>
    public void Invalidate(string uri)
    {
        lock (_byUse)
        {
            MarkOutdated(pending => pending.Uri == uri);
            Remove(uri, variant: null);
        }
    }

    internal void RemoveBelow(string baseUri)
    {
        lock (_byUse)
        {
            MarkOutdated(pending => IsBelow(pending.Uri));
            foreach (var uri in _byUri.Keys.Where(IsBelow).ToList())
            {
                Remove(uri, variant: null);
            }
        }

        bool IsBelow(string uri) => uri.StartsWith(baseUri, StringComparison.Ordinal);
    }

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

    /// <summary>Announces a request whose reply may be stored.</summary>
    internal PendingReply Announce(string uri)
    {
        var pending = new PendingReply(this, uri);
        lock (_byUse)
        {
            _pending.Add(pending);
        }

        return pending;
    }

    internal void Release(PendingReply pending)
    {
        lock (_byUse)
        {
            _pending.Remove(pending);
        }
    }

    /// <summary>Removes the entry that a pending reply supersedes.</summary>
    internal void Remove(PendingReply pending, string variant)
    {
        lock (_byUse)
        {
            if (!pending.IsOutdated)
            {
                Remove(pending.Uri, variant);
            }
        }
    }

    internal void Store(PendingReply pending, XriCacheEntry entry)
    {
        lock (_byUse)
        {
            if (pending.IsOutdated || entry.Weight > capacityBytes / 4)
            {
                return;
            }

            Remove(entry.Uri, entry.Variant);
            _byUri[entry.Uri] = [.. _byUri.GetValueOrDefault(entry.Uri) ?? [], _byUse.AddLast(entry)];
            _size += entry.Weight;
            while (_size > capacityBytes)
            {
                var oldest = _byUse.First!.Value;
                Remove(oldest.Uri, oldest.Variant);
            }
        }
    }

    private void MarkOutdated(Func<PendingReply, bool> isAffected)
    {
        foreach (var pending in _pending.Where(isAffected))
        {
            pending.MarkOutdated();
        }
    }

    /// <summary>Removes one variant of a URL, or with null all of them.</summary>
    private void Remove(string uri, string? variant)
    {
        while (NodeOf(uri, variant) is { } node)
        {
            _byUse.Remove(node);
            _size -= node.Value.Weight;
            var variants = _byUri[uri];
            if (variants.Length == 1)
            {
                _byUri.Remove(uri);
            }
            else
            {
                _byUri[uri] = [.. variants.Except([node])];
            }
        }
    }

    private LinkedListNode<XriCacheEntry>? NodeOf(string uri, string? variant)
    {
        foreach (var node in _byUri.GetValueOrDefault(uri) ?? [])
        {
            if (variant is null || node.Value.Variant == variant)
            {
                return node;
            }
        }

        return null;
    }

    /// <summary>
    /// A reply that is on its way. It is not stored if its URL is invalidated meanwhile, because it may then be older
    /// than the change.
    /// </summary>
    internal sealed class PendingReply(XriCache cache, string uri) : IDisposable
    {
        private volatile bool _isOutdated;

        public string Uri => uri;

        public bool IsOutdated => _isOutdated;

        public void MarkOutdated() => _isOutdated = true;

        public void Dispose() => cache.Release(this);
    }
}
