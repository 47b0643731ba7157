namespace Xri.Engine;

/// <summary>What changes when a file is written or replaced. A file that cannot be seen has the default.</summary>
internal readonly record struct FileStamp(string? Target, long Length, DateTime Written, DateTime Created)
{
    public static FileStamp Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
#if NET
            // A link keeps its own time and length when the file behind it changes.
            file = (FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
#endif
            return new FileStamp(file.FullName, file.Length, file.LastWriteTimeUtc, file.CreationTimeUtc);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }
}
