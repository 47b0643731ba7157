namespace Xri.Engine;

/// <summary>How much a finding matters.</summary>
public enum XriSeverity
{
    /// <summary>Nothing is wrong.</summary>
    Information,

    /// <summary>It breaks a SHOULD, or will soon break something.</summary>
    Warning,

    /// <summary>It breaks a MUST, or resolution.</summary>
    Error,
}
