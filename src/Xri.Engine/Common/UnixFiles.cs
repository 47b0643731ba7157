#if NET
using System.Runtime.InteropServices;
using System.Text;

namespace Xri.Engine.Common;

/// <summary>The permissions beside a file's mode, for which .NET has no API: its owner, group and ACL.</summary>
internal static class UnixFiles
{
    // The stat of .NET's own library, unlike the C library's, has one layout on every system.
    private const int StatusLength = 64;
    private const int ModeField = 1;
    private const int UserField = 2;
    private const int GroupField = 3;
    private const int PermissionBits = 0xFFF;
    private const int Unchanged = -1;

    private const int LongestAttribute = 64 * 1024;
    private const string Acl = "system.posix_acl_access";

    /// <summary>Gives a new file those of another, as far as the process is allowed to.</summary>
    public static void CopyPermissions(string model, UnixFileMode mode, FileStream file)
    {
        var descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
        try
        {
            if (OperatingSystem.IsLinux())
            {
                CopyAttributes(ToC(model), descriptor);
            }

            CopyOwner(ToC(model), mode, descriptor);
        }
        catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException)
        {
            // The file belongs to whoever wrote it, as any new file does.
        }
    }

    private static byte[] ToC(string text) => Encoding.UTF8.GetBytes(text + "\0");

    private static void CopyOwner(byte[] model, UnixFileMode mode, int descriptor)
    {
        var status = new int[StatusLength];
        var hasKnownLayout = Stat(model, status) == 0 && (status[ModeField] & PermissionBits) == (int)mode;
        if (hasKnownLayout && ChangeOwner(descriptor, status[UserField], status[GroupField]) != 0)
        {
            _ = ChangeOwner(descriptor, Unchanged, status[GroupField]);
        }
    }

    private static void CopyAttributes(byte[] model, int descriptor)
    {
        // The new file may have inherited an ACL from its folder.
        _ = RemoveAttribute(descriptor, ToC(Acl));
        if (ListAttributes(model, null, 0) <= 0)
        {
            return;
        }

        var buffer = new byte[LongestAttribute];
        var listed = (int)Math.Max(0, ListAttributes(model, buffer, buffer.Length));
        foreach (var name in Encoding.UTF8.GetString(buffer, 0, listed).Split('\0').Where(IsKept).Select(ToC))
        {
            if (GetAttribute(model, name, buffer, buffer.Length) is >= 0 and var length)
            {
                _ = SetAttribute(descriptor, name, buffer, length, flags: 0);
            }
        }
    }

    // The others vouch for the old content, as a signature or a capability does.
    private static bool IsKept(string attribute) =>
        attribute is Acl or "system.nfs4_acl" or "security.selinux" || attribute.HasPrefix("user.");

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Stat(byte[] path, [Out] int[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int ChangeOwner(int descriptor, int user, int group);

    [DllImport("libc", EntryPoint = "listxattr")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint ListAttributes(byte[] path, [Out] byte[]? names, nint size);

    [DllImport("libc", EntryPoint = "getxattr")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint GetAttribute(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc", EntryPoint = "fsetxattr")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int SetAttribute(int descriptor, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc", EntryPoint = "fremovexattr")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int RemoveAttribute(int descriptor, byte[] name);
}
#endif
