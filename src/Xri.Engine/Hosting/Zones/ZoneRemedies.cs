namespace Xri.Engine;

/// <summary>What a caller could change about a zone or its export.</summary>
public static class ZoneRemedies
{
    /// <summary>Read the zone, or the row, as XRI 2.0.</summary>
    public static XriRemedy ReadZoneAsV2 { get; } = new(nameof(ReadZoneAsV2));

    /// <summary>Ignore those of the subject's columns that are the user's own.</summary>
    public static XriRemedy IgnoreColumn { get; } = new(nameof(IgnoreColumn));

    /// <summary>Serve the zone with <see cref="XriAuthorityServer"/> instead of exporting it.</summary>
    public static XriRemedy ServeEmbedded { get; } = new(nameof(ServeEmbedded));
}
