namespace Xri.Engine;

/// <summary>One authority of a zone: a name that has records, or a parent that such a name implies.</summary>
internal sealed class ZoneNode
{
    private const int DefaultTtl = 3600;

    private Dictionary<string, ZoneNode>? _children;

    /// <summary>A community's root. It stands for both syntax versions, whose sub-segments have different delimiters.</summary>
    public ZoneNode(string community, XriReference name) => (Name, Content) = (name, new DescriptorContent(community));

    private ZoneNode(ZoneNode parent, NameQuery query)
    {
        (Parent, Name) = (parent, query.Name);
        Content = new DescriptorContent(CanonicalWriter.WriteSubSegment(query.SubSegment, Name.Grammar));
    }

    public ZoneNode? Parent { get; }

    public XriReference Name { get; }

    /// <summary>What its records say. The delegation to its children is added when the zone's address is known.</summary>
    public DescriptorContent Content { get; set; }

    public int? Ttl { get; set; }

    public string CacheControl => $"max-age={Ttl ?? DefaultTtl}";

    /// <summary>The first row that mentions it, for errors.</summary>
    public string? Place { get; set; }

    public IReadOnlyCollection<ZoneNode> Children => (IReadOnlyCollection<ZoneNode>?)_children?.Values ?? [];

    /// <summary>All the nodes below this one, parents first.</summary>
    public IEnumerable<ZoneNode> Descendants => Children.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>The last part of its URL.</summary>
    public string RequestName => UriEncoder.EncodeTail(Content.Resolved, Name.Grammar);

    /// <summary>
    /// The folder that holds its children: legal on any file system, and the same from one export to the next.
    /// Folders do not nest, because a name cannot be both a file and a folder.
    /// </summary>
    public string Folder =>
        field ??= Parent is null && SymbolName is { } symbol ? symbol : $"{Slug}-{Texts.Digest(Name.Key)[..16]}";

    private string? SymbolName =>
        Content.Resolved switch
        {
            "=" => "equals",
            "@" => "at",
            "+" => "plus",
            "$" => "dollar",
            "!" => "bang",
            _ => null,
        };

    private string Slug =>
        string.Concat(Content.Resolved.Where(c => char.IsAsciiLetterOrDigit(c)).Take(24).DefaultIfEmpty('x'))
            .ToLowerInvariant();

    public ZoneNode? Find(SubSegment name, Grammar grammar) =>
        _children?.GetValueOrDefault(KeyWriter.WriteSubSegment(name, grammar));

    public ZoneNode FindOrAdd(NameQuery query)
    {
        var key = KeyWriter.WriteSubSegment(query.SubSegment, query.Name.Grammar);
        _children ??= [];
        return _children.GetValueOrDefault(key) ?? (_children[key] = new ZoneNode(this, query));
    }

    /// <summary>Its descriptor, when the zone is served at <paramref name="baseUri"/>.</summary>
    public byte[] Describe(string baseUri)
    {
        var content = Children.Count == 0 ? Content : Content with { NextAuthority = [$"{baseUri}{Folder}/"] };
        return SafeXml.ToBytes(DescriptorWriter.Write(content, Name.Syntax));
    }
}
