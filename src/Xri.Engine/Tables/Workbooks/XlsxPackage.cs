using System.IO.Compression;

namespace Xri.Engine;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Id">How the first part refers to it.</param>
/// <param name="Kind">The last word of its type, such as <c>worksheet</c>.</param>
/// <param name="Target">The part that it leads to, or null if the package lacks that.</param>
internal sealed record PartLink(string? Id, string Kind, ZipArchiveEntry? Target);

/// <summary>The zip archive of an .xlsx, and the links between its parts.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private readonly ZipArchive _archive;
    private readonly TableRequest _request;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxPackage(Stream stream, TableRequest request)
    {
        _request = request;
        _archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (_archive.Entries.Sum(entry => (double)entry.Length) > TableLimits.UnpackedBytes)
        {
            throw WorkbookFailures.TooLarge(request, "unpacks to more than", TableLimits.UnpackedBytes);
        }

        foreach (var entry in _archive.Entries)
        {
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
    }

    /// <summary>Opens a part whose content is passed on as it is read.</summary>
    public XmlPart OpenStreamed(ZipArchiveEntry part) => new(part, _request);

    /// <summary>Opens a part whose content is kept in memory.</summary>
    public XmlPart OpenHeld(ZipArchiveEntry part)
    {
        if (part.Length > TableLimits.HeldBytes)
        {
            throw WorkbookFailures.TooLarge(_request, "has styles or settings larger than", TableLimits.HeldBytes);
        }

        return OpenStreamed(part);
    }

    /// <summary>The links from a part, or from the package itself if that is null.</summary>
    public List<PartLink> LinksFrom(ZipArchiveEntry? source)
    {
        var path = source?.FullName.Replace('\\', '/').TrimStart('/') ?? "";
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var links = new List<PartLink>();
        if (!_parts.TryGetValue($"{folder}_rels/{path[folder.Length..]}.rels", out var entry))
        {
            return links;
        }

        using var part = OpenHeld(entry);
        while (part.NextElement())
        {
            if (part.Attribute("Type") is { } type && part.Attribute("Target") is { } target)
            {
                _parts.TryGetValue(Resolve(folder, target), out var found);
                links.Add(new PartLink(part.Attribute("Id"), type[(type.LastIndexOf('/') + 1)..], found));
            }
        }

        return links;
    }

    public void Dispose() => _archive.Dispose();

    private static string Resolve(string folder, string target)
    {
        var segments = new List<string>();
        var path = target.StartsWith('/') ? target : folder + target;
        foreach (var segment in path.Split('/'))
        {
            if (segment == ".." && segments.Count > 0)
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else if (segment is not ("" or "."))
            {
                segments.Add(segment);
            }
        }

        return string.Join("/", segments);
    }
}
