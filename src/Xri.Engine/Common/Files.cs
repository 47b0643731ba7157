namespace Xri.Engine.Common;

/// <summary>File access whose failures are <see cref="XriException"/>s that name the file.</summary>
internal static class Files
{
#if NET
    // As many as Linux follows.
    private const int MostLinks = 40;
#endif

    /// <summary>Opens a file even while a spreadsheet has it open, and lets it be replaced meanwhile.</summary>
    public static FileStream OpenRead(string path)
    {
        RefuseFolder(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception e) when (IsFileFailure(e) || IsBadName(e))
        {
            throw Describe(path, e);
        }
    }

    public static string GetFullPath(string path)
    {
        try
        {
            return Path.GetFullPath(path);
        }
        catch (Exception e) when (IsFileFailure(e) || IsBadName(e))
        {
            throw Describe(path, e);
        }
    }

    /// <summary>The end of a name from its last dot, in lower case. It is empty if there is none.</summary>
    public static string ExtensionOf(string? path) =>
        path?.LastIndexOfAny(['.', '/', '\\']) is >= 0 and int dot && path[dot] == '.'
            ? path[dot..].ToLowerInvariant()
            : "";

    /// <summary>The file that a full path names in the end, if it is a symbolic link.</summary>
    public static string FollowLinks(string path)
    {
#if NET
        if (!WindowsFiles.IsDevice(path) && new FileInfo(path).LinkTarget is not null)
        {
            return WindowsFiles.IsWindows
                ? File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName
                : RealPath(path);
        }
#endif
        return path;
    }

    public static void RefuseFolder(string path)
    {
        if (Directory.Exists(path))
        {
            throw new XriException(XriErrorCode.FileError, $"{DisplayText.Quote(path)} is a folder. Name a file.");
        }
    }

    /// <summary>A scratch file that vanishes when it is closed.</summary>
    public static FileStream CreateScratch() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            64 * 1024,
            FileOptions.DeleteOnClose
        );

    public static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (IsFileFailure(e))
        {
            throw Describe(path, e);
        }
    }

    public static T Guard<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception e) when (IsFileFailure(e))
        {
            throw Describe(path, e);
        }
    }

    public static bool IsFileFailure(Exception e) => e is IOException or UnauthorizedAccessException || IsTooLarge(e);

    public static XriException Describe(string path, Exception e)
    {
        var name = DisplayText.Quote(path);
        return e switch
        {
            FileNotFoundException => new(XriErrorCode.FileNotFound, $"The file {name} does not exist.", e),
            DirectoryNotFoundException => new(XriErrorCode.FileNotFound, $"The folder of {name} does not exist.", e),
            _ when IsTooLarge(e) => new(XriErrorCode.FileError, $"{name} would be larger than a file may be there.", e),
            ArgumentException => new(XriErrorCode.FileError, $"{name} is not a valid path.", e),
            _ => new(XriErrorCode.FileError, $"Cannot use {name}: {e.Message}", e),
        };
    }

    /// <summary>Reads to the end, or to <paramref name="count"/> bytes if there are more.</summary>
    public static byte[] ReadAtMost(Stream stream, int count)
    {
        using var content = new MemoryStream();
        var buffer = new byte[Math.Min(count, 16 * 1024)];
        while (content.Length < count)
        {
            var read = stream.Read(buffer, 0, (int)Math.Min(buffer.Length, count - content.Length));
            if (read == 0)
            {
                break;
            }

            content.Write(buffer, 0, read);
        }

        return content.ToArray();
    }

#if NET
    // .NET takes a link's '..' off the path as written, which is wrong when a folder on the way is a link too.
    private static string RealPath(string path)
    {
        var real = "/";
        var names = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        var links = 0;
        while (names.TryPop(out var name))
        {
            var next = Path.GetFullPath(Path.Combine(real, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException("There are too many levels of symbolic links.");
            }

            real = target.StartsWith('/') ? "/" : real;
            Enumerable.Reverse(target.Split('/')).ToList().ForEach(names.Push);
        }

        return real;
    }
#endif

    // This is how .NET reports EFBIG, as from FAT32 or a limit of the process.
    private static bool IsTooLarge(Exception e) =>
        e is ArgumentOutOfRangeException && e.Message.StartsWith("Specified file length", StringComparison.Ordinal);

    private static bool IsBadName(Exception e) =>
        e is (ArgumentException and not ArgumentNullException) or NotSupportedException;
}
