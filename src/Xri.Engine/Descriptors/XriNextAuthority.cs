namespace Xri.Engine;

/// <summary>The authority that answers for the names below a descriptor's own.</summary>
public sealed class XriNextAuthority
{
    internal XriNextAuthority(IEnumerable<string> uris, IEnumerable<string> mappings)
    {
        Uri = uris.ToCollection();
        Mapping = mappings.ToCollection();
    }

    /// <summary>Its mirrors, in the order in which they are tried.</summary>
    public XriCollection<string> Uri { get; }

    /// <summary>Those of the descriptor's mappings that stand inside this element.</summary>
    public XriCollection<string> Mapping { get; }

    public override string ToString() => Uri.ToString();
}
