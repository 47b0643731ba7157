namespace Xri.Engine;

/// <summary>Keeps a folder's exported files up to date. Its manifest lists them, so that no other file is ever touched.</summary>
internal sealed class ExportFolder(string root)
{
    private const string ManifestName = ".xri-export";
    private const string ManifestHeader = "XriModule export, format 1";

    public (int Written, int Removed) Update(
        IReadOnlyDictionary<string, Func<byte[]>> files,
        CancellationToken cancellationToken
    )
    {
        var owned = ReadManifest();
        var gone = owned.Except(files.Keys).ToList();
        RefuseObstacles(files.Keys.Except(owned), [.. files.Keys, .. gone]);

        // The manifest covers old and new files alike until the work is done, so that an interrupted export can be run again.
        Directory.CreateDirectory(root);
        WriteManifest(owned.Union(files.Keys));
        var written = 0;
        foreach (var file in files)
        {
            cancellationToken.ThrowIfCancellationRequested();
            written += WriteIfChanged(PathOf(file.Key), file.Value()) ? 1 : 0;
        }

        var removed = gone.Select(PathOf).Where(File.Exists).ToList();
        removed.ForEach(File.Delete);
        foreach (
            var folder in gone.Where(name => name.Contains('/'))
                .Select(name => Path.GetDirectoryName(PathOf(name))!)
                .Distinct()
        )
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }

        WriteManifest(files.Keys);
        return (written, removed.Count);
    }

    // An unchanged file keeps its time, and with it the ETag that web servers make from that.
    private static bool WriteIfChanged(string path, byte[] content)
    {
        if (File.Exists(path) && File.ReadAllBytes(path).SequenceEqual(content))
        {
            return false;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, content, flushToDisk: false);
        return true;
    }

    private static bool IsLink(string path) =>
        new FileInfo(path).Attributes is var attributes
        && (int)attributes != -1
        && attributes.HasFlag(FileAttributes.ReparsePoint);

    private static bool StaysInside(string name) =>
        name.Split('/') is { Length: 1 or 2 } parts
        && !name.Contains('\\')
        && !name.Contains('\0')
        && !Path.IsPathRooted(name)
        && parts.All(part => part is not ("" or "." or ".."));

    private string PathOf(string name) => Path.Combine(root, name.Replace('/', Path.DirectorySeparatorChar));

    private HashSet<string> ReadManifest()
    {
        var path = PathOf(ManifestName);
        var lines = File.Exists(path)
            ? File.ReadAllLines(path).Where(line => line.Length > 0).ToList()
            : [ManifestHeader];
        return lines is [ManifestHeader, ..] && lines.Skip(1).All(StaysInside)
            ? [.. lines.Skip(1)]
            : throw new XriException(
                XriErrorCode.UnsupportedFile,
                $"The export's manifest {DisplayText.Quote(path)} is damaged or from a later release. Export to an empty folder instead."
            );
    }

    private void WriteManifest(IEnumerable<string> names) =>
        WriteIfChanged(
            PathOf(ManifestName),
            TextEncodings.Utf8.GetBytes(
                string.Join("\n", names.OrderBy(name => name, StringComparer.Ordinal).Prepend(ManifestHeader)) + "\n"
            )
        );

    /// <summary>Refuses to overwrite a stranger's file, or to go through a link, which could lead anywhere.</summary>
    private void RefuseObstacles(IEnumerable<string> newFiles, List<string> allFiles)
    {
        var folders = allFiles.Where(name => name.Contains('/')).Select(name => name.Split('/')[0]).Distinct().ToList();
        var obstacles = newFiles
            .Where(name => File.Exists(PathOf(name)) || Directory.Exists(PathOf(name)))
            .Concat(folders.Where(name => File.Exists(PathOf(name))))
            .Concat(folders.Concat(allFiles).Append(ManifestName).Where(name => IsLink(PathOf(name))))
            .Distinct()
            .ToList();
        if (obstacles.Count > 0)
        {
            throw new XriException(
                XriErrorCode.FileExists,
                $"Nothing was exported, because {DisplayText.Quote(root)} has files or links in the way that no export wrote: "
                    + $"{string.Join(", ", obstacles.Take(10).Select(DisplayText.Quote))}. Move them, or choose another folder."
            );
        }
    }
}
