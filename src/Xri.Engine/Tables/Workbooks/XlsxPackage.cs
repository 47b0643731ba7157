using System.IO.Compression;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Id">How the first part refers to it.</param>
/// <param name="Kind">The last word of its type, such as <c>worksheet</c>.</param>
/// <param name="Target">The part that it leads to, or null if the package lacks that.</param>
internal sealed record PartLink(string? Id, string Kind, ZipArchiveEntry? Target);

/// <summary>The zip archive of an .xlsx or .xlsb, and the links between its parts.</summary>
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
            throw Workbook.TooLarge(request, "unpacks to more than", TableLimits.UnpackedBytes);
        }

        foreach (var entry in _archive.Entries)
        {
            _parts[PathOf(entry)] = entry;
        }

        var top = LinksFrom("");
        Main = top.Find(link => link.Kind == "officeDocument")?.Target
            ?? throw request.Unsupported(
                "is a zip archive, but not an .xlsx workbook. Unpack it or, if it is a spreadsheet of another "
                    + "kind such as .ods, save it as .xlsx or CSV."
            );
        Links = LinksFrom(PathOf(Main));
        IsSigned = top.Exists(link => link.Kind == "origin");
    }

    /// <summary>The part that has the workbook's settings and lists its sheets.</summary>
    public ZipArchiveEntry Main { get; }

    /// <summary>The links from <see cref="Main"/>.</summary>
    public IReadOnlyList<PartLink> Links { get; }

    public IEnumerable<ZipArchiveEntry> Entries => _archive.Entries;

    /// <summary>Whether it is an .xlsb, whose parts are not XML.</summary>
    public bool IsBinary => Main.FullName.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    public bool IsSigned { get; }

    /// <summary>The workbook's part of this kind, such as <c>styles</c>.</summary>
    public ZipArchiveEntry? Find(string kind) => Links.FirstOrDefault(link => link.Kind == kind)?.Target;

    /// <summary>Whether a part is one of the two that list the workbook's other parts.</summary>
    public bool IsIndex(ZipArchiveEntry part) =>
        PathOf(part).EqualsIgnoreCase("[Content_Types].xml") || PathOf(part).EqualsIgnoreCase(LinksPath(PathOf(Main)));

    /// <summary>Opens a part whose content is passed on as it is read.</summary>
    public XmlPart OpenStreamed(ZipArchiveEntry part, Stream? copy = null) => new(part, _request, copy);

    /// <summary>Opens a part whose content is kept in memory.</summary>
    public XmlPart OpenHeld(ZipArchiveEntry part)
    {
        RequireHeld(part, "styles or settings");
        return OpenStreamed(part);
    }

    /// <exception cref="XriException">The part is too large to be kept in memory.</exception>
    public void RequireHeld(ZipArchiveEntry? part, string content)
    {
        if (part?.Length > TableLimits.HeldBytes)
        {
            throw Workbook.TooLarge(_request, $"has {content} larger than", TableLimits.HeldBytes);
        }
    }

    public void CopyTo(ZipArchiveEntry part, Stream destination)
    {
        using var content = new MeteredStream(part, _request, allowance: part.Length);
        content.CopyTo(destination);
        if (content.Position < part.Length)
        {
            throw new InvalidDataException("A part of it unpacks to less than it declares.");
        }
    }

    public void Dispose() => _archive.Dispose();

    private static string PathOf(ZipArchiveEntry part) => part.FullName.Replace('\\', '/').TrimStart('/');

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    private static string LinksPath(string path) => $"{FolderOf(path)}_rels/{path[FolderOf(path).Length..]}.rels";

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

    /// <summary>The links from a part, or from the package itself if the path is empty.</summary>
    private List<PartLink> LinksFrom(string path)
    {
        var links = new List<PartLink>();
        if (!_parts.TryGetValue(LinksPath(path), out var entry))
        {
            return links;
        }

        using var part = OpenHeld(entry);
        while (part.NextElement())
        {
            if (part.Attribute("Type") is { } type && part.Attribute("Target") is { } target)
            {
                var resolved = Resolve(FolderOf(path), target.Replace('\\', '/'));
                var found = _parts.GetValueOrDefault(resolved)
                    ?? _parts.GetValueOrDefault(Uri.UnescapeDataString(resolved));
                links.Add(new PartLink(part.Attribute("Id"), type[(type.LastIndexOf('/') + 1)..], found));
            }
        }

        return links;
    }
}
