namespace Xri.Engine.Common;

/// <summary>
/// Writes beside a file and takes its place in one step, so that a reader sees the old content or the new, never a
/// part. A device or a pipe has no content to replace, and is written to directly.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferSize = 64 * 1024;

    private readonly string _path;

    // Null for a device or a pipe.
    private readonly FileStream? _temporary;

    /// <param name="path">The file to write.</param>
    /// <param name="original">The file whose permissions it gets if it is new.</param>
    public AtomicFile(string path, string? original = null)
    {
        var fullPath = Files.GetFullPath(path);
        Files.RefuseFolder(path);

        // Replacing a symbolic link would cut it off from the file that it names.
        _path = File.Exists(fullPath) ? Files.FollowLinks(fullPath) : fullPath;
        if (SpecialFiles.OpenOrNull(fullPath, _path) is { } special)
        {
            Stream = special;
            return;
        }

        var name = Path.Combine(Path.GetDirectoryName(_path)!, $".xri-{Guid.NewGuid():N}.tmp");
        _temporary = CreateSuccessor(name, File.Exists(_path) ? _path : original ?? _path);
        Stream = _temporary;
    }

    public Stream Stream { get; }

    public static void Write(string path, byte[] content, bool flushToDisk = true)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(content, 0, content.Length);
        file.Commit(flushToDisk: flushToDisk);
    }

    /// <summary>Creates a file that is to replace the one at <paramref name="path"/>, and is as private.</summary>
    public static FileStream CreateSuccessor(string name, string path)
    {
#if NET
        if (!OperatingSystem.IsWindows() && File.Exists(path))
        {
            return CreateLike(name, path);
        }
#endif
        return new FileStream(name, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
    }

    /// <summary>Puts a file in the place of another on the same volume, which need not exist.</summary>
    public static void MoveOver(string source, string path)
    {
        if (!File.Exists(path))
        {
            File.Move(source, path);
        }
        else if (!WindowsFiles.TryRenameOver(source, path))
        {
            File.Replace(source, path, destinationBackupFileName: null);
        }
    }

    /// <summary>Puts the file in place. <paramref name="beforeReplacing"/> can stop that at the last moment.</summary>
    public void Commit(bool overwrite = true, bool flushToDisk = true, Action? beforeReplacing = null)
    {
        _temporary?.Flush(flushToDisk);
        Stream.Dispose();
        if (_temporary is null)
        {
            return;
        }

        beforeReplacing?.Invoke();
        if (!File.Exists(_temporary.Name))
        {
            const string Cause = "its folder or its temporary file was removed meanwhile";
            throw new XriException(XriErrorCode.FileNotFound, $"{DisplayText.Quote(_path)} was not written: {Cause}.");
        }

        if (overwrite)
        {
            MoveOver(_temporary.Name, _path);
        }
        else
        {
            File.Move(_temporary.Name, _path);
        }
    }

    /// <summary>Without a <see cref="Commit"/>, leaves the file as it was.</summary>
    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            // What could not be flushed is being thrown away, and this must not hide the failure that led here.
        }

        if (_temporary is not null && File.Exists(_temporary.Name))
        {
            File.Delete(_temporary.Name);
        }
    }

#if NET
    // Setting the mode afterwards would leave a moment in which anyone could open the file.
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static FileStream CreateLike(string name, string model)
    {
        var mode = File.GetUnixFileMode(model);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = BufferSize,
            UnixCreateMode = mode,
        };
        var file = new FileStream(name, options);
        UnixFiles.CopyPermissions(model, mode, file);
        try
        {
            // This gives back what the umask took away.
            File.SetUnixFileMode(name, mode);
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            // Some file systems have no modes to set. The file is no more open than the one that it replaces.
        }

        return file;
    }
#endif
}

/// <summary>Tells devices and pipes from ordinary files, for which .NET has no call.</summary>
internal static class SpecialFiles
{
    /// <summary>A stream that writes to a device or a pipe, or null if the file is ordinary or missing.</summary>
    /// <param name="path">A full path.</param>
    /// <param name="target">Where its symbolic links lead.</param>
    public static Stream? OpenOrNull(string path, string target)
    {
        if (WindowsFiles.IsWindows)
        {
            return OpenWindowsDevice(path);
        }

        if (!File.Exists(path))
        {
            return null;
        }

        // /dev/stdout is special even when it leads to an ordinary file, since the shell holds that file open.
        if (IsSystemName(path) || IsSystemName(target))
        {
            return OpenAtEnd(path);
        }

        // A pipe or a device in any other folder looks like an empty file until it is opened.
        if (new FileInfo(target) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = OpenAtEnd(path);
        if (IsOrdinary(stream))
        {
            stream.Dispose();
            return null;
        }

        return stream;
    }

    private static Stream? OpenWindowsDevice(string path)
    {
        // .NET Framework opens no device by name, but this one is easy to stand in for.
        if (path.EqualsIgnoreCase(@"\\.\NUL"))
        {
            return Stream.Null;
        }

        try
        {
            return WindowsFiles.IsDevice(path) ? OpenAtEnd(path) : null;
        }
        catch (Exception e) when (e is NotSupportedException or ArgumentException)
        {
            throw new IOException(e.Message, e);
        }
    }

    private static bool IsSystemName(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" || path.StartsWith("/proc/", StringComparison.Ordinal);

    private static FileStream OpenAtEnd(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        return stream;
    }

    // A pipe cannot seek, and a device has no length to set.
    private static bool IsOrdinary(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (Exception e) when (e is IOException or NotSupportedException)
        {
            return false;
        }
    }
}
