namespace Xri.Engine;

/// <summary>What an export does to a file.</summary>
public enum XriExportAction
{
    Add,
    Change,
    Remove,
}

/// <summary>A file in which an export differs from what its destination holds.</summary>
public sealed class XriExportChange
{
    internal XriExportChange(XriExportAction action, ExportFile file)
    {
        Action = action;
        File = file.Name;
        Xri = file.Xri;
        Content = file.Content;
    }

    public XriExportAction Action { get; }

    /// <summary>The file's path below the destination, with a forward slash.</summary>
    public string File { get; }

    /// <summary>The name that the file describes. It is null for configuration, and for a file that goes.</summary>
    public string? Xri { get; }

    internal byte[] Content { get; }

    public override string ToString() => $"{Action} {File}";
}

/// <summary>A file that belongs in an export.</summary>
internal sealed record ExportFile(string Name, byte[] Content, string? Xri = null);
