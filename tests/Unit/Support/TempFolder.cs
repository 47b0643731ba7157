using System.Text;

namespace Xri.Tests;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("xri").FullName;

    /// <summary>The names of all that it holds, hidden files too.</summary>
    public string[] Names =>
        [.. Directory.GetFileSystemEntries(Path).Select(System.IO.Path.GetFileName).Order(StringComparer.Ordinal)];

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text, Encoding encoding = null) =>
        Write(
            name,
            [.. (encoding ?? TextEncodings.Utf8).GetPreamble(), .. (encoding ?? TextEncodings.Utf8).GetBytes(text)]
        );

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
