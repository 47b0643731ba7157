namespace Xri.Engine;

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
