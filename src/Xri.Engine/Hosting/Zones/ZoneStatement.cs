namespace Xri.Engine;

/// <summary>The values of a zone's Type column.</summary>
internal enum RecordType
{
    LocalAccess,
    NextAuthority,
    Mapping,
    Expires,
    CanonicalId,
    Ref,
    Redirect,
}

/// <summary>What one row says about a name, once its cells have been checked.</summary>
/// <param name="Row">The row as it was written.</param>
/// <param name="Name">The authority that it is about.</param>
/// <param name="Type">The kind of fact.</param>
/// <param name="Value">The value as a descriptor writes it.</param>
internal sealed record ZoneStatement(ZoneRow Row, XriReference Name, RecordType Type, string Value)
{
    /// <summary>Null unless the type is LocalAccess.</summary>
    public Endpoint? Endpoint { get; init; }

    public int? Ttl { get; init; }

    public int? Priority { get; init; }
}
