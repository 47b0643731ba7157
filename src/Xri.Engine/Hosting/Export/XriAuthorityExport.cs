using System.Collections;

namespace Xri.Engine;

/// <summary>The file system on which exported files will be served.</summary>
public enum XriExportTarget
{
    Unix,
    Windows,
}

/// <summary>A zone written as static files, with a configuration for nginx.</summary>
public sealed class XriAuthorityExport
{
    private const string ConfigurationFile = "nginx.conf";

    private readonly XriZone _zone;

    private XriAuthorityExport(XriZone zone, string destination, string baseUri) =>
        (_zone, Destination, Uri) = (zone, destination, baseUri);

    public string Destination { get; }

    /// <summary>The URL at which <see cref="Destination"/> is to be served.</summary>
    public string Uri { get; }

    /// <inheritdoc cref="XriAuthorityServer.Root"/>
    public Hashtable Root => _zone.GetRootTable(Uri);

    /// <summary>A whole configuration, which nginx can run as it is.</summary>
    public string NginxConfig => Path.Combine(Destination, ConfigurationFile);

    /// <summary>The part of it to include in the <c>http</c> block of an existing nginx.</summary>
    public string NginxSiteConfig => Path.Combine(Destination, NginxConfiguration.SiteFile);

    public int NameCount => _zone.Count;

    /// <summary>The names that cannot be file names. They resolve only where the configuration's map is in force.</summary>
    public XriCollection<string> MappedNames { get; private init; } = XriCollection<string>.None;

    /// <summary>How many files were new or changed.</summary>
    public int FilesWritten { get; private init; }

    /// <summary>How many files of an earlier export were removed.</summary>
    public int FilesRemoved { get; private init; }

    /// <summary>Exports a zone, or brings an earlier export up to date. The target defaults to this system's kind.</summary>
    /// <exception cref="XriException">A name cannot be served, or a file that is not the export's is in the way. Nothing is written then.</exception>
    public static XriAuthorityExport Write(
        XriZone zone,
        string destination,
        string baseUri,
        XriExportTarget? target = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(zone);
        ArgumentNullException.ThrowIfNull(baseUri);
        var (folder, uri) = (Path.GetFullPath(destination), XriZone.CheckBaseUri(baseUri));
        var names = StaticName.ListFor(
            zone,
            forWindows: target == XriExportTarget.Windows || Path.DirectorySeparatorChar == '\\'
        );
        var nginx = new NginxConfiguration(names, folder, uri);
        var files = names.ToDictionary(name => name.File, name => (Func<byte[]>)(() => name.Node.Describe(uri)));
        files[NginxConfiguration.SiteFile] = () => TextEncodings.Utf8.GetBytes(nginx.Site);
        files[ConfigurationFile] = () => TextEncodings.Utf8.GetBytes(NginxConfiguration.Standalone);

        var (written, removed) = Files.Guard(folder, () => new ExportFolder(folder).Update(files, cancellationToken));
        return new XriAuthorityExport(zone, folder, uri)
        {
            MappedNames = names.Where(name => name.IsMapped).Select(name => name.Node.Name.Xri).ToCollection(),
            FilesWritten = written,
            FilesRemoved = removed,
        };
    }

    /// <summary>The roots for a resolver that is to use the published files.</summary>
    public IReadOnlyList<XriRoot> GetRoots() => _zone.GetRoots(Uri);

    public override string ToString() => Destination;
}
