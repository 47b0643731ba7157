namespace Xri.Engine;

/// <summary>The checks of an audit.</summary>
public enum XriCheck
{
    /// <summary>Whether the XRI resolves.</summary>
    Resolution,

    /// <summary>A descriptor is sent with the wrong Content-Type.</summary>
    MediaType,

    /// <summary>A descriptor does not follow its schema.</summary>
    Schema,

    /// <summary>A reply does not say how long it may be cached.</summary>
    CacheHeaders,

    /// <summary>An HTTP redirect expires long before the descriptor behind it.</summary>
    ShortLivedRedirect,

    /// <summary>A descriptor names another sub-segment than was asked for.</summary>
    WrongResolved,

    /// <summary>A descriptor expires soon.</summary>
    NearExpiry,

    /// <summary>A mirror gives no usable answer.</summary>
    MirrorDown,

    /// <summary>Two mirrors give different answers.</summary>
    MirrorsDisagree,

    /// <summary>A descriptor or an endpoint is reached without TLS.</summary>
    PlainHttp,

    /// <summary>A mapping is not an absolute XRI.</summary>
    InvalidMapping,

    /// <summary>The target of a mapping does not map back.</summary>
    OneSidedMapping,

    /// <summary>A CanonicalID or CanonicalEquivID fails verification.</summary>
    CanonicalId,

    /// <summary>A published CanonicalID does not resolve to the authority that published it.</summary>
    UnresolvedId,

    /// <summary>A name of the zone is missing from the live authority.</summary>
    ZoneName,

    /// <summary>A name's endpoints differ from the zone's.</summary>
    ZoneEndpoint,

    /// <summary>A name's mappings or other synonyms differ from the zone's.</summary>
    ZoneMapping,

    /// <summary>A name's delegation differs from the zone's.</summary>
    ZoneDelegation,

    /// <summary>A name's lifetime differs from the zone's.</summary>
    ZoneLifetime,
}
