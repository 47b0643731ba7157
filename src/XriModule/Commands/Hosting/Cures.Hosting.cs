namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfHosting => [];
}
