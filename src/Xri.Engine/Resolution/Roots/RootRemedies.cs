namespace Xri.Engine;

/// <summary>The remedies for failures of roots.</summary>
public static class RootRemedies
{
    /// <summary>Give or register a root for the community that is the subject.</summary>
    public static XriRemedy ProvideRoot { get; } = new(nameof(ProvideRoot));

    /// <summary>Say which community a descriptor is the root of.</summary>
    public static XriRemedy NameCommunity { get; } = new(nameof(NameCommunity));

    /// <summary>Make sure that the community arrives as it was typed.</summary>
    public static XriRemedy CheckCommunity { get; } = new(nameof(CheckCommunity));
}
