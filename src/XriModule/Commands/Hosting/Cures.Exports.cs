namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfExports =>
        [
            new(ZoneRemedies.ReadZoneAsV2, "Syntax", "Use -Syntax V2, or give the row a Syntax column that says V2."),
            new(
                ZoneRemedies.IgnoreColumn,
                "IgnoreColumn",
                "Name the columns that are your own, as in -IgnoreColumn {subject}."
            ),
            new(ZoneRemedies.ServeEmbedded, null, "Remove these, or serve the zone with Start-XriAuthority."),
        ];
}
