namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfRoots =>
        [
            new(
                RootRemedies.ProvideRoot,
                "Root",
                "Pass -Root @{ '{subject}' = ... }, or store a root with Register-XriRoot."
            ),
            new(RootRemedies.ProvideRoot, null, "Store one with Register-XriRoot."),
            new(RootRemedies.NameCommunity, "Community", "Name it with -Community."),
            new(RootRemedies.CheckCommunity, "Community", "If you typed one, put it in single quotes."),
        ];
}
