namespace Xri.Engine;

/// <summary>The verdict on an XRI 2.0 authority's CanonicalID.</summary>
public enum XriCanonicalIdStatus
{
    /// <summary>The descriptor claims none.</summary>
    Absent,

    /// <summary>The caller asked for no check.</summary>
    Off,

    Verified,

    /// <summary>This claim, or one above it, is not one that its issuer could make.</summary>
    Failed,
}

/// <summary>A verdict, with the CanonicalID if it is verified. Nothing but <see cref="OfRoot"/> and a passed check makes one verified.</summary>
internal readonly record struct Identity(XriCanonicalIdStatus Status, XriReference? CanonicalId = null)
{
    private static Identity Failed => new(XriCanonicalIdStatus.Failed);

    public static Identity OfRoot(XriReference root) => new(XriCanonicalIdStatus.Verified, root);

    /// <summary>A host may claim only itself, never a name under a context symbol.</summary>
    public static Identity OfHost(XriReference host, string url, XriDescriptor xrd)
    {
        var claim = xrd.CanonicalId?.Split('#')[0];
        return claim is null ? default
            : claim.WithTrailingSlash().EqualsIgnoreCase(url) || XriReference.ParseOrNull(claim, XriSyntax.V2) == host
                ? OfRoot(host)
            : Failed;
    }

    /// <summary>A child's CanonicalID must be this one plus exactly one sub-segment.</summary>
    public Identity OfChild(string? claim)
    {
        if (claim is null || Status == XriCanonicalIdStatus.Failed)
        {
            return Status == XriCanonicalIdStatus.Failed ? Failed : default;
        }

        if (
            CanonicalId?.Parts is not { Root: { } root } parent
            || XriReference.ParseOrNull(claim, XriSyntax.V2)
                is not { Parts: { Root: not null, Path.Count: 0, Query: null, Fragment: null } child } id
        )
        {
            return Failed;
        }

        // The parts are compared, not a joined text, because XRI 2.0's root '!' is no XRI by itself.
        var isIssued =
            child.Names.Count == parent.Names.Count + 1
            && child.Names[^1].Value.Length > 0
            && XriRoot.KeyOf(root.Value) == XriRoot.KeyOf(child.Root.Value)
            && parent.Names.Select(KeyOf).SequenceEqual(child.Names.Take(parent.Names.Count).Select(KeyOf));
        return isIssued ? new Identity(XriCanonicalIdStatus.Verified, id) : Failed;
    }

    /// <summary>A Ref's target stands in with its own verdict, but cannot launder a failure above it.</summary>
    public Identity AfterRef(Identity target) => Status == XriCanonicalIdStatus.Failed ? Failed : target;

    private static string KeyOf(SubSegment name) => KeyWriter.WriteSubSegment(name, GrammarV2.Instance);
}
