namespace Xri.Engine;

/// <summary>The remedies for failures of resolution.</summary>
public static class ResolutionRemedies
{
    /// <summary>Join the relative XRI to a base, and resolve the result.</summary>
    public static XriRemedy ResolveAgainstBase { get; } = new(nameof(ResolveAgainstBase));

    /// <summary>Parse the text as XRI 2.0, which it may have been meant as.</summary>
    public static XriRemedy ResolveAsV2 { get; } = new(nameof(ResolveAsV2));

    /// <summary>Use the version that the root serves, or a root that serves the XRI's version.</summary>
    public static XriRemedy MatchRootVersion { get; } = new(nameof(MatchRootVersion));
}
