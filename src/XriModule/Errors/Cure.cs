namespace XriModule;

/// <summary>How a PowerShell user applies one of the engine's remedies.</summary>
/// <param name="Remedy">What the engine suggests.</param>
/// <param name="Parameter">The parameter that a cmdlet must have to give this advice, or null if any may.</param>
/// <param name="Advice">A whole sentence, in which <c>{subject}</c> stands for the remedy's subject.</param>
internal sealed record Cure(XriRemedy Remedy, string? Parameter, string Advice);

/// <summary>Each folder of commands lists the cures for its subject, the best one first.</summary>
internal static partial class Cures
{
    private static readonly Cure[] s_all =
    [
        .. OfSyntax,
        .. OfTables,
        .. OfInventories,
        .. OfHttp,
        .. OfRoots,
        .. OfResolution,
        .. OfHosting,
        .. OfExports,
    ];

    /// <summary>The first advice for a remedy that the user of a cmdlet can follow.</summary>
    public static string? Find(XriRemedy remedy, Type cmdlet)
    {
        var cure = Array.Find(s_all, cure => cure.Remedy.Name == remedy.Name && IsOffered(cure));
        return cure?.Advice.Replace("{subject}", remedy.Subject);

        bool IsOffered(Cure cure) => cure.Parameter is null || cmdlet.GetProperty(cure.Parameter) is not null;
    }
}
