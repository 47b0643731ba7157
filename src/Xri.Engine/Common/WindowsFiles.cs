using System.Runtime.InteropServices;

namespace Xri.Engine.Common;

/// <summary>What Windows does differently with files.</summary>
internal static class WindowsFiles
{
    private const string DevicePrefix = @"\\.\";
    private const int ReplaceExisting = 1;
    private const int AccessList = 4;
    private const int AccessDenied = 5;
    private const int SharingViolation = 32;
    private const int RenameAttempts = 100;

    private const FileAttributes Plain =
        FileAttributes.Normal | FileAttributes.Archive | FileAttributes.NotContentIndexed | FileAttributes.Compressed;

    public static bool IsWindows { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <summary>Whether a full path names a device such as NUL or CON, or a named pipe.</summary>
    public static bool IsDevice(string path) =>
        path.HasPrefix(DevicePrefix + @"pipe\")
        || (path.HasPrefix(DevicePrefix) && path.IndexOf('\\', DevicePrefix.Length) < 0);

    /// <summary>
    /// Replaces a file by one rename. <see cref="File.Replace(string, string, string)"/> takes two on Windows, and
    /// between them the file is missing. It is left the cases that only it can do: a file that is encrypted or hidden,
    /// or that a reader keeps open.
    /// </summary>
    /// <returns>False if both files are where they were, as always on other systems.</returns>
    public static bool TryRenameOver(string source, string destination)
    {
        if (!IsWindows || (File.GetAttributes(destination) & ~Plain) != 0 || !TryCopyAccessList(destination, source))
        {
            return false;
        }

        for (var attempt = 0; attempt < RenameAttempts; attempt++)
        {
            if (MoveFileExW(source, destination, ReplaceExisting))
            {
                return true;
            }

            // These two mean that a reader has the file open, which is seldom for long.
            if (Marshal.GetLastWin32Error() is not (AccessDenied or SharingViolation))
            {
                return false;
            }

            Thread.Sleep(5);
        }

        return false;
    }

    // A private file must stay private.
    private static bool TryCopyAccessList(string from, string to)
    {
        GetFileSecurityW(from, AccessList, [], 0, out var length);
        var security = new byte[length];
        return GetFileSecurityW(from, AccessList, security, length, out _)
            && SetFileSecurityW(to, AccessList, security);
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool MoveFileExW(string source, string destination, int flags);

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool GetFileSecurityW(
        string path,
        int parts,
        [Out] byte[] security,
        int size,
        out int needed
    );

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool SetFileSecurityW(string path, int parts, byte[] security);
}
