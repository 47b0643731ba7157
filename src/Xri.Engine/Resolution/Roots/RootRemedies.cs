namespace Xri.Engine;

/// <summary>The remedies for failures of roots.</summary>
public static class RootRemedies
{
    /// <summary>Give or register a root for the community that is the subject.</summary>
    public static XriRemedy ProvideRoot { get; } = new(nameof(ProvideRoot));
}
