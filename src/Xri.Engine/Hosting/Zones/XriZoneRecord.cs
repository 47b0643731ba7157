namespace Xri.Engine;

/// <summary>One row of a zone, as text. <see cref="XriZone"/> checks it.</summary>
/// <remarks>
/// Its properties define the columns. Their order is that of a file without a header, so a new one goes last.
/// </remarks>
/// <param name="Xri">The authority that the row is about.</param>
/// <param name="Type">
/// LocalAccess, NextAuthority, Mapping or Expires; in XRI 2.0 also CanonicalId, Ref or Redirect.
/// </param>
/// <param name="Value">A URI; for Mapping, CanonicalId and Ref an XRI; for Expires a time in ISO 8601.</param>
public sealed record XriZoneRecord(string? Xri, string? Type, string? Value)
{
    /// <summary>The type of service that an endpoint offers, as an XRI or a URI.</summary>
    public string? Service { get; init; }

    /// <summary>The media type that an endpoint offers.</summary>
    public string? MediaType { get; init; }

    /// <summary>For how many seconds the descriptor may be cached.</summary>
    public string? Ttl { get; init; }

    /// <summary>V1 or V2, if the row does not follow the zone's.</summary>
    public string? Syntax { get; init; }

    /// <summary>In XRI 2.0, the part of the XRI that resolvers add to an endpoint.</summary>
    public string? Append { get; init; }

    /// <summary>In XRI 2.0, the XRI or URI by which an endpoint knows the name, such as an OpenID delegate.</summary>
    public string? LocalId { get; init; }

    /// <summary>In XRI 2.0, the path of the XRIs that an endpoint is for.</summary>
    public string? Path { get; init; }

    /// <summary>The row's rank among the name's rows of its type. Lower numbers come first, and none last.</summary>
    public string? Priority { get; init; }
}
