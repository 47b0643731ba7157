using System.Collections;
using Xri.Engine.Hosting.Export;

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
    private readonly XriZone _zone;

    internal XriAuthorityExport(XriExportPlan plan)
    {
        _zone = plan.Zone;
        Destination = plan.Destination;
        Uri = plan.Uri;
        MappedNames = plan.MappedNames;
        FilesRemoved = plan.Changes.Count(change => change.Action == XriExportAction.Remove);
        FilesWritten = plan.Changes.Count - FilesRemoved;
        NeedsReload = plan.NeedsReload;
    }

    /// <summary>The folder's full path.</summary>
    public string Destination { get; }

    /// <summary>The URL at which <see cref="Destination"/> is to be served.</summary>
    public string Uri { get; }

    /// <inheritdoc cref="XriAuthorityServer.Root"/>
    public Hashtable Root => _zone.GetRootTable(Uri);

    /// <summary>A whole configuration, which nginx can run as it is.</summary>
    public string NginxConfig => Path.Combine(Destination, NginxConfiguration.StandaloneFile);

    /// <summary>The part of it to include in the <c>http</c> block of an existing nginx.</summary>
    public string NginxSiteConfig => Path.Combine(Destination, NginxConfiguration.SiteFile);

    /// <summary>The part to include in a <c>server</c> block, which may serve other zones and sites too.</summary>
    public string NginxLocationsConfig => Path.Combine(Destination, NginxConfiguration.LocationsFile);

    /// <inheritdoc cref="XriZone.Count"/>
    public int NameCount => _zone.Count;

    /// <summary>The names that cannot be file names. Only the nginx configuration finds their files.</summary>
    public XriCollection<string> MappedNames { get; }

    /// <summary>How many files were new or changed.</summary>
    public int FilesWritten { get; }

    /// <summary>How many files of an earlier export were removed.</summary>
    public int FilesRemoved { get; }

    /// <summary>Whether nginx's configuration is new or changed, so that a running nginx must reload it.</summary>
    public bool NeedsReload { get; }

    /// <summary>Exports a zone, or brings an earlier export up to date. See <see cref="XriExportPlan"/>.</summary>
    /// <exception cref="XriException">A name cannot be served, or a file cannot be written.</exception>
    public static XriAuthorityExport Write(
        XriZone zone,
        string destination,
        string baseUri,
        XriExportTarget? target = null,
        CancellationToken cancellationToken = default
    ) => new XriExportPlan(zone, destination, baseUri, target, cancellationToken).Apply(cancellationToken);

    /// <summary>The roots for a resolver that is to use the published files.</summary>
    public IReadOnlyList<XriRoot> GetRoots() => _zone.GetRoots(Uri);

    public override string ToString() => Destination;
}
