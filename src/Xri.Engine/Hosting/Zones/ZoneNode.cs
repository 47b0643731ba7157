using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Forms;
using Xri.Engine.Resolution.Sources;
using Xri.Engine.Syntax;

namespace Xri.Engine.Hosting.Zones;

/// <summary>One authority of a zone: a name that has rows, a parent that it implies, or its CanonicalID.</summary>
internal sealed class ZoneNode
{
    public const int DefaultTtl = 3600;

    private const int LongestSlug = 24;

    private readonly XriReference _name;
    private Dictionary<string, ZoneNode>? _children;

    /// <summary>The root of a name's community. It serves both versions, whose delimiters differ.</summary>
    public ZoneNode(XriReference name)
    {
        _name = XriRoot.NameOf(name);
        Content = new DescriptorContent(name.Community!);
    }

    private ZoneNode(ZoneNode parent, NameQuery query)
    {
        _name = query.Name;
        Parent = parent;
        Content = new DescriptorContent(CanonicalWriter.WriteSubSegment(query.SubSegment, _name.Grammar));
    }

    public ZoneNode? Parent { get; }

    /// <summary>Its XRI. A root's is in the version of its rows, if it has any.</summary>
    public XriReference Name => Parent is null && HasRecords ? Statements[0].Name : _name;

    /// <summary>Its own rows, in the order in which they were written.</summary>
    public IReadOnlyList<ZoneStatement> Statements { get; set; } = [];

    public bool HasRecords => Statements.Count > 0;

    /// <summary>What its rows say. The delegation to its children is added when the zone's address is known.</summary>
    public DescriptorContent Content { get; set; }

    /// <summary>Its CanonicalID, if its parent may issue that.</summary>
    public XriReference? VerifiedId { get; set; }

    /// <summary>The name for which this node answers, if it is only another way to reach that.</summary>
    public ZoneNode? Original { get; private set; }

    /// <summary>Whether it only repeats a name's child below the name's CanonicalID.</summary>
    public bool IsBorrowed { get; private init; }

    /// <summary>For how many seconds it may be cached. Its rows share one descriptor, so the shortest counts.</summary>
    public int Lifetime => Original?.Lifetime ?? Statements.Min(statement => statement.Ttl) ?? DefaultTtl;

    public string CacheControl => $"max-age={Lifetime}";

    public bool HasRefOrRedirect => Content.Refs.Count + Content.Redirects.Count > 0;

    /// <summary>Whether a resolver must look elsewhere for the names below this one.</summary>
    public bool EndsLookahead => HasRefOrRedirect || Content.NextAuthority.Count > 0;

    /// <summary>The nodes in its own folder.</summary>
    public IReadOnlyCollection<ZoneNode> Children => (IReadOnlyCollection<ZoneNode>?)_children?.Values ?? [];

    /// <summary>All the nodes below this one, parents first.</summary>
    public IEnumerable<ZoneNode> Descendants => Children.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>The node whose folder holds the names below this one, or null if the zone has none.</summary>
    public ZoneNode? Authority => Parent is null || _children is not null ? this : Original?.Authority;

    /// <summary>The last part of its URL. A root's URL is its folder.</summary>
    public string RequestName => Parent is null ? "" : UriEncoder.EncodeTail(Content.Resolved, Name.Grammar);

    /// <summary>
    /// The folder that holds its children: legal on any file system, and the same from one export to the next.
    /// Folders do not nest, because a name cannot be both a file and a folder.
    /// </summary>
    public string Folder => field ??= SymbolName ?? $"{Slug}-{Texts.Digest(_name.Key)[..16]}";

    private string? SymbolName =>
        Content.Resolved switch
        {
            _ when Parent is not null => null,
            "=" => "equals",
            "@" => "at",
            "+" => "plus",
            "$" => "dollar",
            "!" => "bang",
            _ => null,
        };

    private string Slug
    {
        get
        {
            var letters = Content.Resolved.Where(c => char.IsAsciiLetterOrDigit(c)).Take(LongestSlug);
            return string.Concat(letters.DefaultIfEmpty('x')).ToLowerInvariant();
        }
    }

    /// <summary>The name that a child has below another parent.</summary>
    public static XriReference NameBelow(XriReference parent, XriReference child) =>
        parent.AuthorityOf([.. parent.Parts.Names, child.Parts.Names[^1] with { IsImplied = false }]);

    public ZoneNode? Find(SubSegment name, Grammar grammar) =>
        Authority?._children?.GetValueOrDefault(KeyWriter.WriteSubSegment(name, grammar));

    public ZoneNode FindOrAdd(NameQuery query)
    {
        var key = KeyWriter.WriteSubSegment(query.SubSegment, query.Name.Grammar);
        _children ??= [];
        if (!_children.TryGetValue(key, out var child))
        {
            child = new ZoneNode(this, query);
            _children.Add(key, child);
        }

        return child;
    }

    /// <summary>Takes on another node's descriptor, but nothing that would hide its own children.</summary>
    public void AnswerAs(ZoneNode original)
    {
        Original = original;
        VerifiedId = original.VerifiedId;
        Content = original.Content with { Resolved = Content.Resolved };
        if (Children.Count > 0)
        {
            Content = Content with { NextAuthority = [], Refs = [], Redirects = [] };
        }
    }

    /// <summary>Answers for those of another node's children that it has no node for.</summary>
    public void BorrowChildrenOf(ZoneNode other)
    {
        if (other._children is null)
        {
            return;
        }

        _children ??= [];
        foreach (var entry in other._children.Where(entry => !_children.ContainsKey(entry.Key)))
        {
            var query = NameQuery.ListFor(NameBelow(Name, entry.Value.Name))[^1];
            var child = new ZoneNode(this, query) { IsBorrowed = true };
            child.AnswerAs(entry.Value);
            _children.Add(entry.Key, child);
        }
    }

    /// <summary>The URL below which its children are, when the zone is served at <paramref name="baseUri"/>.</summary>
    public string FolderUri(string baseUri) => $"{baseUri}{Folder}/";

    /// <summary>What its descriptor says, when the zone is served at <paramref name="baseUri"/>.</summary>
    public DescriptorContent ContentAt(string baseUri)
    {
        if (Authority is null || Content.NextAuthority.Count > 0)
        {
            return Content;
        }

        return Content with
        {
            NextAuthority = [Authority.FolderUri(baseUri)],
        };
    }

    public byte[] Describe(string baseUri) => SafeXml.ToBytes(DescriptorWriter.Write(ContentAt(baseUri), Name.Syntax));
}
