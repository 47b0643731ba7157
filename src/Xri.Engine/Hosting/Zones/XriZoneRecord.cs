namespace Xri.Engine;

/// <summary>One row of a zone, as text. <see cref="XriZone"/> checks it.</summary>
/// <param name="Xri">The authority that the row is about.</param>
/// <param name="Type">LocalAccess, NextAuthority or Mapping; in XRI 2.0 also CanonicalId, Ref or Redirect.</param>
/// <param name="Value">A URI, or for Mapping, CanonicalId and Ref an XRI.</param>
public sealed record XriZoneRecord(string? Xri, string? Type, string? Value)
{
    /// <summary>The columns in the order that a file without a header has them.</summary>
    internal static IReadOnlyList<string> Columns { get; } =
    [
        nameof(Xri),
        nameof(Type),
        nameof(Value),
        nameof(Service),
        nameof(MediaType),
        nameof(Ttl),
        nameof(Syntax),
        nameof(Append),
    ];

    public string? Service { get; init; }

    public string? MediaType { get; init; }

    /// <summary>For how many seconds the descriptor may be cached.</summary>
    public string? Ttl { get; init; }

    /// <summary>V1 or V2, if the row does not follow the zone's.</summary>
    public string? Syntax { get; init; }

    /// <summary>In XRI 2.0, the part of the XRI that resolvers add to an endpoint.</summary>
    public string? Append { get; init; }

    /// <summary>What to call the row in an error, such as "Line 3".</summary>
    internal string? Place { get; init; }

    /// <summary>Why the row could not be read.</summary>
    internal string? Problem { get; init; }

    /// <summary>Makes a record from cells that are found by their column's name.</summary>
    internal static XriZoneRecord From(Func<string, string?> cell)
    {
        return new XriZoneRecord(Read(nameof(Xri)), Read(nameof(Type)), Read(nameof(Value)))
        {
            Service = Read(nameof(Service)),
            MediaType = Read(nameof(MediaType)),
            Ttl = Read(nameof(Ttl)),
            Syntax = Read(nameof(Syntax)),
            Append = Read(nameof(Append)),
        };

        string? Read(string name) => SpreadsheetCells.Clean(cell(name) ?? "").NullIfBlank();
    }
}
