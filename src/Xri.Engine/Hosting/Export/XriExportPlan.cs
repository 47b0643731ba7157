using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Descriptors.Xrds;
using Xri.Engine.Hosting.Export;

namespace Xri.Engine;

/// <summary>What exporting a zone would do to a folder. Nothing is written until <see cref="Apply"/>.</summary>
public sealed class XriExportPlan
{
    private readonly ExportFolder _folder;
    private readonly List<string> _fileNames;

    /// <summary>Compares a zone with its destination.</summary>
    /// <param name="zone">What to export.</param>
    /// <param name="destination">The folder, which need not exist.</param>
    /// <param name="baseUri">The URL at which the folder will be served.</param>
    /// <param name="target">The kind of file system that will hold the files. Null is this system's.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    /// <exception cref="XriException">A name cannot be served, or somebody else's file is in the way.</exception>
    public XriExportPlan(
        XriZone zone,
        string destination,
        string baseUri,
        XriExportTarget? target = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(zone);
        ArgumentNullException.ThrowIfNull(baseUri);
        Zone = zone;
        Destination = Files.GetFullPath(destination);
        Uri = XriZone.CheckBaseUri(baseUri);

        var forWindows = target == XriExportTarget.Windows || Path.DirectorySeparatorChar == '\\';
        var names = StaticName.ListFor(zone, forWindows);
        var configuration = new NginxConfiguration(names, Destination, Uri).Files.ToList();
        List<ExportFile> files = [.. names.Select(Describe), DescribeUnknownName(), .. configuration];
        MappedNames = names.Where(name => name.IsMapped).Select(name => name.Node.Name.Xri).ToCollection();

        _fileNames = files.ConvertAll(file => file.Name);
        _folder = Files.Guard(Destination, () => new ExportFolder(Destination));
        Changes = Files.Guard(Destination, () => _folder.Compare(files, cancellationToken)).ToCollection();
        NeedsReload = Changes.Any(change => configuration.Exists(file => file.Name == change.File));
    }

    /// <summary>The folder's full path.</summary>
    public string Destination { get; }

    /// <summary>The files that would be added, changed and removed.</summary>
    public XriCollection<XriExportChange> Changes { get; }

    /// <summary>Whether nginx's configuration would change, so that nginx would have to reload it.</summary>
    public bool NeedsReload { get; }

    internal XriZone Zone { get; }

    internal string Uri { get; }

    internal XriCollection<string> MappedNames { get; }

    /// <summary>Makes the changes. If the disk fills up or the caller cancels, the old site stays whole.</summary>
    /// <exception cref="XriException">A file cannot be written.</exception>
    public XriAuthorityExport Apply(CancellationToken cancellationToken = default)
    {
        Files.Guard(Destination, () => _folder.Apply(Changes, _fileNames, cancellationToken));
        return new XriAuthorityExport(this);
    }

    // It has no Query, because a web server cannot safely copy a request into XML.
    private static ExportFile DescribeUnknownName()
    {
        var content = new DescriptorContent("") { Status = XrdStatusCode.QueryNotFound };
        var xrds = XrdWriter.WriteXrds([content]);
        xrds.Descendants(DescriptorFormats.Xrd + "Query").Single().Remove();
        return new ExportFile(NginxLocations.UnknownNameFile, SafeXml.ToBytes(xrds));
    }

    private ExportFile Describe(StaticName name) => new(name.File, name.Node.Describe(Uri), name.Node.Name.Xri);
}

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
