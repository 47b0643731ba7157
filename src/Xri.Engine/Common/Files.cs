namespace Xri.Engine;

/// <summary>File access whose failures are <see cref="XriException"/>s that name the file.</summary>
internal static class Files
{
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

    public static bool IsFileFailure(Exception e) => e is IOException or UnauthorizedAccessException;

    public static XriException Describe(string path, Exception e)
    {
        var name = DisplayText.Quote(path);
        return e switch
        {
            FileNotFoundException => new(XriErrorCode.FileNotFound, $"The file {name} does not exist.", e),
            DirectoryNotFoundException => new(XriErrorCode.FileNotFound, $"The folder of {name} does not exist.", e),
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

    private static bool IsBadName(Exception e) =>
        e is (ArgumentException and not ArgumentNullException) or NotSupportedException;
}
