using Xri.Engine.Descriptors;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;

namespace Xri.Engine;

/// <summary>A private, thread-safe HTTP cache. When it is full, it drops what was used least recently.</summary>
/// <param name="capacityBytes">About how much memory it may take. No entry may take more than a quarter.</param>
public sealed class XriCache(long capacityBytes = 128 * 1024 * 1024)
{
    // By variant and then by URL, since a batch asks for all its URLs in one way.
    private readonly Dictionary<string, Dictionary<string, LinkedListNode<XriCacheEntry>>> _variants = [];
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
            foreach (var variant in _variants.Keys.ToList())
            {
                Remove(uri, variant);
            }
        }
    }

    internal void RemoveBelow(string baseUri)
    {
        lock (_byUse)
        {
            MarkOutdated(pending => IsBelow(pending.Uri));
            foreach (var entry in _byUse.Where(entry => IsBelow(entry.Uri)).ToList())
            {
                Remove(entry.Uri, entry.Variant);
            }
        }

        bool IsBelow(string uri) => uri.StartsWith(baseUri, StringComparison.Ordinal);
    }

    internal XriCacheEntry? Find(string uri, string variant)
    {
        lock (_byUse)
        {
            if (!_variants.TryGetValue(variant, out var byUri) || !byUri.TryGetValue(uri, out var node))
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
            if (!_variants.TryGetValue(entry.Variant, out var byUri))
            {
                byUri = [];
                _variants.Add(entry.Variant, byUri);
            }

            byUri.Add(entry.Uri, _byUse.AddLast(entry));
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

    private void Remove(string uri, string variant)
    {
        if (!_variants.TryGetValue(variant, out var byUri) || !byUri.TryGetValue(uri, out var node))
        {
            return;
        }

        _byUse.Remove(node);
        _size -= node.Value.Weight;
        byUri.Remove(uri);
        if (byUri.Count == 0)
        {
            _variants.Remove(variant);
        }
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

/// <summary>A cached reply. Once it has expired, it is used only if its server confirms it.</summary>
public sealed class XriCacheEntry
{
    // Estimates of the memory that any entry takes, and each descriptor or service in it.
    private const int Overhead = 768;
    private const int PartSize = 256;

    // And of what their texts, and their tree, take for each byte of XML.
    private const int TextFactor = 2;
    private const int TreeFactor = 4;

    private readonly XriReference? _subject;
    private readonly TimeSpan _initialAge;

    internal XriCacheEntry(HttpReply reply, string variant, XriReference? subject)
    {
        _subject = subject;
        _initialAge = Freshness.InitialAgeOf(reply);
        Reply = reply;
        Variant = variant;
        Expires = Freshness.ExpiryOf(reply);

        var characters = Uri.Length + reply.Headers.Sum(header => header.Value.Length);
        var parsed = reply.Document is { } document ? WeightOf(document) : 0;
        Weight = Overhead + (sizeof(char) * characters) + Size + parsed;
    }

    /// <summary>The XRI for which it was fetched, or null if it was asked for by URL.</summary>
    public string? Xri => _subject?.Xri;

    public XriSyntax? Syntax => _subject?.Syntax;

    public string Uri => Reply.Address.Text;

    /// <summary>The status, which is that of a failure if its server gave the failure a lifetime.</summary>
    public int StatusCode => Reply.Status;

    /// <summary>When it goes stale.</summary>
    public DateTimeOffset Expires { get; }

    /// <summary>The body's length in bytes.</summary>
    public int Size => Reply.Body.Length;

    internal HttpReply Reply { get; }

    /// <summary>What <see cref="CacheVariants"/> made of the request.</summary>
    internal string Variant { get; }

    internal long Weight { get; }

    public override string ToString() => Uri;

    internal TimeSpan AgeAt(DateTimeOffset now) => _initialAge + Freshness.Max(now - Reply.Received, TimeSpan.Zero);

    /// <summary>Whether it was fetched for this XRI, or for an authority on the way to it.</summary>
    internal bool Serves(XriReference xri)
    {
        if (_subject == xri)
        {
            return true;
        }

        if (_subject?.Parts is not { Root: not null, Path.Count: 0 } authority || xri.Parts.Root is null)
        {
            return false;
        }

        return _subject == xri.AuthorityOf(xri.Parts.Names.WithoutAnnotations().Take(authority.Names.Count));
    }

    private long WeightOf(DescriptorDocument document)
    {
        long parts = document.All.Sum(descriptor => 1 + descriptor.Service.Count + descriptor.LocalAccess.Count);
        long factor = document.KeepsTree ? TextFactor + TreeFactor : TextFactor;
        return (parts * PartSize) + (Size * factor);
    }
}
