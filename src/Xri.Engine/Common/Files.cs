namespace Xri.Engine;

/// <summary>File access whose failures are <see cref="XriException"/>s that name the file.</summary>
internal static class Files
{
    /// <summary>Opens a file even while a spreadsheet has it open, and lets it be replaced meanwhile.</summary>
    public static FileStream OpenRead(string path) =>
        Directory.Exists(path)
            ? throw new XriException(XriErrorCode.FileError, $"{DisplayText.Quote(path)} is a folder. Name a file.")
            : Guard(path, () =>
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            );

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

    public static void Guard(string path, Action action) => Guard(path, () =>
        {
            action();
            return true;
        });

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

    public static XriException Describe(string path, Exception e) =>
        e switch
        {
            FileNotFoundException => new XriException(
                XriErrorCode.FileNotFound,
                $"The file {DisplayText.Quote(path)} does not exist.",
                e
            ),
            DirectoryNotFoundException => new XriException(
                XriErrorCode.FileNotFound,
                $"The folder of {DisplayText.Quote(path)} does not exist.",
                e
            ),
            _ => new XriException(XriErrorCode.FileError, $"Cannot use {DisplayText.Quote(path)}: {e.Message}", e),
        };

    /// <summary>Reads to the end, or to <paramref name="count"/> bytes if there are more.</summary>
    public static byte[] ReadAtMost(Stream stream, int count)
    {
        using var content = new MemoryStream();
        var buffer = new byte[Math.Min(count, 16 * 1024)];
        while (
            content.Length < count
            && stream.Read(buffer, 0, (int)Math.Min(buffer.Length, count - content.Length)) is > 0 and var read
        )
        {
            content.Write(buffer, 0, read);
        }

        return content.ToArray();
    }
}
