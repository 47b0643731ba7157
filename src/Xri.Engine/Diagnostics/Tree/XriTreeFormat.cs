namespace Xri.Engine;

/// <summary>How an <see cref="XriTree"/> is drawn.</summary>
public enum XriTreeFormat
{
    /// <summary>Indented lines for a terminal.</summary>
    Text,

    /// <summary>A Mermaid flowchart.</summary>
    Mermaid,
}
