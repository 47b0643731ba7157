namespace Xri.Engine;

/// <summary>What has become of a row between one inventory and another.</summary>
public enum XriChangeKind
{
    /// <summary>The reference has no equivalent XRI.</summary>
    Added,

    /// <summary>The difference has no equivalent XRI.</summary>
    Removed,

    /// <summary>The XRI is equivalent, but is written in another way. Other columns may have changed too.</summary>
    Respelled,

    /// <summary>The XRI is the same, and another column is not.</summary>
    Changed,

    /// <summary>The XRI is the same, and so is every column that both rows have.</summary>
    Equal,
}
