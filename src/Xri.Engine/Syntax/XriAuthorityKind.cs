namespace Xri.Engine;

/// <summary>What an XRI's authority begins with.</summary>
public enum XriAuthorityKind
{
    /// <summary>A relative reference has no authority.</summary>
    None,

    /// <summary>A host, as in <c>xri://example.com</c>.</summary>
    Uri,

    /// <summary>A global context symbol, as in <c>xri:@example</c>.</summary>
    Symbol,

    /// <summary>A cross-reference, as in <c>xri:(mailto:a@example.com).home</c>.</summary>
    CrossReference,
}
