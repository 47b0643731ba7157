using Xri.Engine.Forms;
using Xri.Engine.Syntax;

namespace Xri.Engine.Resolution.Synonyms;

/// <summary>A verdict, with the CanonicalID if it is verified. The default is that none was claimed.</summary>
internal readonly record struct Identity(XriCanonicalIdStatus Status, XriReference? CanonicalId = null)
{
    public static Identity Off => new(XriCanonicalIdStatus.Off);

    public static Identity Failed => new(XriCanonicalIdStatus.Failed);

    public bool HasFailed => Status == XriCanonicalIdStatus.Failed;

    public static Identity OfRoot(XriReference root) => new(XriCanonicalIdStatus.Verified, root);

    /// <summary>A host may claim only itself, never a name under a context symbol.</summary>
    public static Identity OfHost(XriReference host, string url, string? claim)
    {
        if (claim is null)
        {
            return default;
        }

        var claimed = claim.Split('#')[0];
        var isItself =
            claimed.WithTrailingSlash().EqualsIgnoreCase(url)
            || XriReference.ParseOrNull(claimed, XriSyntax.V2) == host;
        return isItself ? OfRoot(host) : Failed;
    }

    /// <summary>The verdict on the CanonicalID in a child's descriptor.</summary>
    public Identity OfChild(XriDescriptor child) =>
        child.CanonicalId is null && Claims.ReportsFailed(child, "cid") ? Failed : OfChild(child.CanonicalId);

    /// <summary>A child's CanonicalID must be this one plus exactly one sub-segment.</summary>
    public Identity OfChild(string? claim)
    {
        if (claim is null)
        {
            return HasFailed ? Failed : default;
        }

        var id = XriReference.ParseOrNull(claim, XriSyntax.V2);
        if (CanonicalId is null || id is null || !IsChildOf(CanonicalId.Parts, id.Parts))
        {
            return Failed;
        }

        return new Identity(XriCanonicalIdStatus.Verified, id);
    }

    // The parts are compared, not a joined text, because XRI 2.0's root '!' is not an XRI by itself.
    private static bool IsChildOf(XriParts parent, XriParts child)
    {
        if (parent.Root is null || child is not { Root: not null, Path.Count: 0, Query: null, Fragment: null })
        {
            return false;
        }

        return child.Names.Count == parent.Names.Count + 1
            && child.Names[^1].Value.Length > 0
            && IsSameCommunity(parent.Root.Value, child.Root.Value)
            && parent.Names.Zip(child.Names, IsSameName).All(isSame => isSame);
    }

    private static bool IsSameCommunity(string left, string right) =>
        left == right || XriRoot.KeyOf(left) == XriRoot.KeyOf(right);

    private static bool IsSameName(SubSegment left, SubSegment right) =>
        (left.Delimiter, left.Value) == (right.Delimiter, right.Value) || KeyOf(left) == KeyOf(right);

    private static string KeyOf(SubSegment name) => KeyWriter.WriteSubSegment(name, GrammarV2.Instance);
}
