using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Xri.Engine.Common;

/// <summary>What changes when a file is written or replaced. A file that cannot be seen has the default.</summary>
/// <remarks>The file is not opened for reading, which could make a writer that wants it alone fail.</remarks>
/// <param name="Target">Where the path's links lead.</param>
/// <param name="Length">Its size.</param>
/// <param name="Written">When it was last written, which a copy may have kept.</param>
/// <param name="Created">When it was created, on the systems that tell.</param>
/// <param name="Identity">Tells it from another file of the same size and times, on Linux and Windows.</param>
internal readonly record struct FileStamp(
    string? Target,
    long Length,
    DateTime Written,
    DateTime Created,
    (long, long, long) Identity
)
{
    public static FileStamp Of(string path)
    {
        try
        {
            var file = new FileInfo(Files.FollowLinks(path));
            return new FileStamp(
                file.FullName,
                file.Length,
                file.LastWriteTimeUtc,
                file.CreationTimeUtc,
                Identify(path)
            );
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            return default;
        }
    }

    private static (long, long, long) Identify(string path)
    {
        try
        {
            return WindowsFiles.IsWindows ? ReadFileIndex(path) : ReadInode(path);
        }
        catch (Exception e) when (e is EntryPointNotFoundException or DllNotFoundException)
        {
            // Only Linux has statx.
            return default;
        }
    }

    /// <summary>The inode's number and its time of change, which no program can set back.</summary>
    private static (long, long, long) ReadInode(string path)
    {
        const int WorkingFolder = -100;
        const uint BasicStats = 0x7FF;

        // struct statx has 32 words of 64 bits on every processor.
        var words = new long[32];
        var isRead = statx(WorkingFolder, Encoding.UTF8.GetBytes(path + '\0'), flags: 0, BasicStats, words) == 0;
        return isRead ? (words[4], words[12], words[13]) : default;
    }

    /// <summary>The volume's serial number and the two halves of the file's index.</summary>
    private static (long, long, long) ReadFileIndex(string path)
    {
        const FileShare Everyone = FileShare.ReadWrite | FileShare.Delete;
        using var file = CreateFileW(path, access: 0, Everyone, IntPtr.Zero, FileMode.Open, flags: 0, IntPtr.Zero);

        // BY_HANDLE_FILE_INFORMATION has 13 words of 32 bits.
        var words = new uint[13];
        var isRead = !file.IsInvalid && GetFileInformationByHandle(file, words);
        return isRead ? (words[7], words[11], words[12]) : default;
    }

    [DllImport("libc")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int statx(int folder, byte[] path, int flags, uint mask, [Out] long[] result);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        uint access,
        FileShare share,
        IntPtr security,
        FileMode mode,
        uint flags,
        IntPtr template
    );

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] uint[] result);
}
