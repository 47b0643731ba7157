namespace Xri.Engine;

/// <summary>The verdict on an XRI 2.0 authority's CanonicalID or CanonicalEquivID.</summary>
public enum XriCanonicalIdStatus
{
    /// <summary>The descriptor claims none.</summary>
    Absent,

    /// <summary>The caller asked for no check.</summary>
    Off,

    /// <summary>The claim holds.</summary>
    Verified,

    /// <summary>This claim, or one above it, is not one that its issuer could make.</summary>
    Failed,
}
