using System.Runtime.InteropServices;

namespace Xri.Engine.Hosting.Export;

/// <summary>Tells links from Windows' other reparse points, such as the files and folders of OneDrive.</summary>
internal static class Links
{
    private const uint NameSurrogateBit = 0x2000_0000;

    // WIN32_FIND_DATAW is 148 words long, and the tenth is the reparse tag.
    private const int FindDataWords = 148;
    private const int ReparseTagWord = 9;

    public static bool IsLink(string path)
    {
        // The attributes of a file that does not exist are -1.
        var attributes = new FileInfo(path).Attributes;
        if ((int)attributes == -1 || !attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return false;
        }

        return !RuntimeInformation.IsOSPlatform(OSPlatform.Windows) || LeadsElsewhere(ReadReparseTag(path));
    }

    /// <summary>Symbolic links and junctions do. So may a reparse point whose tag could not be read.</summary>
    public static bool LeadsElsewhere(uint? reparseTag) => reparseTag is null || (reparseTag & NameSurrogateBit) != 0;

    private static uint? ReadReparseTag(string path)
    {
        var data = new uint[FindDataWords];
        var search = FindFirstFileW(path, data);
        if (search == new IntPtr(-1))
        {
            return null;
        }

        FindClose(search);
        return data[ReparseTagWord];
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern IntPtr FindFirstFileW(string path, [Out] uint[] data);

    [DllImport("kernel32.dll", ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool FindClose(IntPtr search);
}
