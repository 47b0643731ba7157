using Xri.Engine.Descriptors;

namespace Xri.Engine.Hosting.Zones;

/// <summary>A record, and where it came from.</summary>
/// <param name="Record">Its cells.</param>
/// <param name="File">Null if the caller gave the record itself.</param>
/// <param name="Number">Its line in the file, or its place among the caller's records.</param>
/// <param name="Problem">Why it could not be read as written.</param>
internal sealed record ZoneRow(XriZoneRecord Record, string? File, long Number, string? Problem = null)
{
    /// <summary>Whether the zone has several sources, so that a line's number is not enough to find it.</summary>
    public bool NamesFile { get; init; }

    /// <summary>What to call the row in a message, such as "Line 3".</summary>
    public string Place
    {
        get
        {
            if (File is null)
            {
                return $"Record {Number}";
            }

            return NamesFile ? $"Line {Number} of {DisplayText.Quote(File)}" : $"Line {Number}";
        }
    }
}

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
