namespace Xri.Engine;

/// <summary>Writes beside a file and takes its place in one step, so that a reader sees the old content or the new, never a part.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _stream;

    public AtomicFile(string path)
    {
        _path = FinalTarget(path);
        var temporary = Path.Combine(Path.GetDirectoryName(_path)!, $".xri-{Guid.NewGuid():N}.tmp");
        _stream = new FileStream(
            temporary,
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 64 * 1024
        );
#if NET
        // A private file must stay private. File.Replace sees to that on Windows.
        if (!OperatingSystem.IsWindows() && File.Exists(_path))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(_path));
        }
#endif
    }

    public Stream Stream => _stream;

    public static void Write(string path, byte[] content, bool flushToDisk = true)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content, 0, content.Length);
        file.Commit(flushToDisk: flushToDisk);
    }

    public void Commit(bool overwrite = true, bool flushToDisk = true)
    {
        _stream.Flush(flushToDisk);
        _stream.Dispose();
        if (overwrite && File.Exists(_path))
        {
            File.Replace(_stream.Name, _path, destinationBackupFileName: null);
        }
        else
        {
            File.Move(_stream.Name, _path);
        }
    }

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        finally
        {
            File.Delete(_stream.Name);
        }
    }

    // Replacing a symbolic link would cut it off from the file that it names.
    private static string FinalTarget(string path) =>
#if NET
        File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target
            ? target.FullName
            :
#endif
            Path.GetFullPath(path);
}
