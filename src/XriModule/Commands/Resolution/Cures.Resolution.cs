namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfResolution =>
        [
            new(ResolutionRemedies.ResolveAgainstBase, null, "Join it to a base first, with Join-Xri."),
            new(ResolutionRemedies.ResolveAsV2, "Syntax", "If it is XRI 2.0, use -Syntax V2."),
            new(ResolutionRemedies.MatchRootVersion, "Syntax", "Check -Syntax and the root."),
        ];
}
