namespace Xri.Engine.Hosting.Export;

/// <summary>A file that belongs in an export.</summary>
internal sealed record ExportFile(string Name, byte[] Content, string? Xri = null);

/// <summary>Keeps a folder's exported files up to date, and touches no file that its manifest does not list.</summary>
internal sealed class ExportFolder(string root)
{
    private const string StagingName = ".xri-export.tmp";
    private const int MostObstaclesNamed = 10;

    private readonly HashSet<string> _owned = ExportManifest.Read(root);

    /// <summary>Creates the file that will take another's place. Tests replace it to fill the disk.</summary>
    public Func<string, string, Stream> CreateSuccessor { get; init; } = AtomicFile.CreateSuccessor;

    /// <summary>
    /// What it takes for the folder to hold these files. One that is unchanged is left alone, so that it keeps its
    /// time, and with that the ETag which web servers make from it.
    /// </summary>
    public List<XriExportChange> Compare(IReadOnlyList<ExportFile> files, CancellationToken cancellationToken)
    {
        var names = files.Select(file => file.Name).ToList();
        Refuse(FindObstacles(names));

        var changes = new List<XriExportChange>();
        foreach (var file in files)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var path = PathOf(file.Name);
            if (!File.Exists(path))
            {
                changes.Add(new XriExportChange(XriExportAction.Add, file));
            }
            else if (!File.ReadAllBytes(path).SequenceEqual(file.Content))
            {
                changes.Add(new XriExportChange(XriExportAction.Change, file));
            }
        }

        var gone = _owned.Except(names).Where(name => File.Exists(PathOf(name)));
        changes.AddRange(gone.Select(name => new XriExportChange(XriExportAction.Remove, new ExportFile(name, []))));
        return changes;
    }

    /// <summary>Writes everything aside before it moves anything, so that a full disk leaves the site whole.</summary>
    /// <param name="changes">What <see cref="Compare"/> found.</param>
    /// <param name="names">All the files that the folder is to hold.</param>
    /// <param name="cancellationToken">It is heeded until the first file is moved.</param>
    public void Apply(
        IReadOnlyList<XriExportChange> changes,
        IReadOnlyCollection<string> names,
        CancellationToken cancellationToken
    )
    {
        if (changes.Count == 0 && _owned.SetEquals(names))
        {
            return;
        }

        // An export that was killed may have left this folder behind. It goes with this export's files.
        var staging = Directory.CreateDirectory(PathOf(StagingName));
        try
        {
            // Until the work is done the manifest covers old and new files, so that the export can be run again.
            List<(string From, string To)> moves = [StageManifest(_owned.Union(names))];

            // New files go first: they alone can need more space, and no old descriptor leads to them.
            foreach (var change in changes.Where(c => c.Action != XriExportAction.Remove).OrderBy(c => c.Action))
            {
                cancellationToken.ThrowIfCancellationRequested();
                moves.Add(Stage(change.File, change.Content));
            }

            var manifest = StageManifest(names);
            moves.ForEach(Move);
            Remove([.. _owned.Except(names)]);
            Move(manifest);
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }

    private static string? FolderOf(string name) => name.Contains('/') ? name.Split('/')[0] : null;

    private static void Move((string From, string To) file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file.To)!);
        AtomicFile.MoveOver(file.From, file.To);
    }

    private string PathOf(string name) => Path.Combine(root, name.Replace('/', Path.DirectorySeparatorChar));

    private (string From, string To) Stage(string name, byte[] content)
    {
        var staged = PathOf($"{StagingName}/{Guid.NewGuid():N}");
        using var stream = CreateSuccessor(staged, PathOf(name));
        stream.Write(content, 0, content.Length);
        return (staged, PathOf(name));
    }

    private (string From, string To) StageManifest(IEnumerable<string> names) =>
        Stage(ExportManifest.FileName, ExportManifest.ToBytes(names));

    private void Remove(List<string> names)
    {
        foreach (var path in names.Select(PathOf).Where(File.Exists))
        {
            File.Delete(path);
        }

        foreach (var folder in names.Select(FolderOf).OfType<string>().Distinct().Select(PathOf))
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
    }

    /// <summary>A stranger's files, which must not be overwritten, and links, which could lead anywhere.</summary>
    private List<string> FindObstacles(List<string> names)
    {
        var files = _owned.Union(names).Append(ExportManifest.FileName).ToList();
        var folders = files.Select(FolderOf).OfType<string>().Distinct().Append(StagingName).ToList();
        return
        [
            .. names.Except(_owned).Concat(folders).Where(name => File.Exists(PathOf(name))),
            .. names.Where(name => Directory.Exists(PathOf(name))),
            .. folders.Concat(files).Where(name => Links.IsLink(PathOf(name))),
        ];
    }

    private void Refuse(List<string> obstacles)
    {
        if (obstacles.Count > 0)
        {
            var names = string.Join(", ", obstacles.Distinct().Take(MostObstaclesNamed).Select(DisplayText.Quote));
            throw new XriException(
                XriErrorCode.FileExists,
                $"Nothing was exported, because {DisplayText.Quote(root)} has files or links in the way that no export "
                    + $"wrote: {names}. Move them, or choose another folder."
            );
        }
    }
}

/// <summary>The list of the files that an export wrote, by which the next export knows its own.</summary>
internal static class ExportManifest
{
    public const string FileName = ".xri-export";

    private const string Header = "XriModule export, format 1";

    /// <summary>The names in a folder's manifest. A folder without one has none.</summary>
    public static HashSet<string> Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return [];
        }

        var lines = File.ReadAllLines(path).Where(line => line.Length > 0).ToList();
        if (lines is not [Header, ..] || !lines.Skip(1).All(StaysInside))
        {
            throw new XriException(
                XriErrorCode.UnsupportedFile,
                $"The export's manifest {DisplayText.Quote(path)} is damaged or from a later release. "
                    + "Export to an empty folder instead."
            );
        }

        return [.. lines.Skip(1)];
    }

    public static byte[] ToBytes(IEnumerable<string> names)
    {
        var lines = names.OrderBy(name => name, StringComparer.Ordinal).Prepend(Header);
        return TextEncodings.Utf8.GetBytes(string.Join("\n", lines) + "\n");
    }

    private static bool StaysInside(string name)
    {
        var parts = name.Split('/');
        return parts.Length <= 2
            && name.IndexOfAny(['\\', '\0']) < 0
            && !Path.IsPathRooted(name)
            && parts.All(part => part is not ("" or "." or ".."));
    }
}
