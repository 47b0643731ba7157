namespace Xri.Engine;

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
