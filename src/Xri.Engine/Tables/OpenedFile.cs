namespace Xri.Engine;

/// <summary>What a file's first bytes say that it is.</summary>
internal enum FileSignature
{
    None,
    Zip,
    CompoundFile,
    Gzip,
}

/// <summary>A file that can be read more than once, even if it is a pipe, and its first bytes.</summary>
internal sealed class OpenedFile : IDisposable
{
    private const int HeadLength = 512;

    private OpenedFile(Stream stream)
    {
        Stream = stream;
        Length = stream.Length;
        Head = Files.ReadAtMost(stream, HeadLength);
        stream.Position = 0;
    }

    public Stream Stream { get; }

    public long Length { get; }

    public byte[] Head { get; }

    public FileSignature Signature =>
        Head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => FileSignature.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileSignature.CompoundFile,
            [0x1F, 0x8B, ..] => FileSignature.Gzip,
            _ => FileSignature.None,
        };

    public static OpenedFile Open(string path)
    {
        Stream stream = Files.OpenRead(path);
        try
        {
            if (!stream.CanSeek)
            {
                using var pipe = stream;
                stream = Files.CreateScratch();
                pipe.CopyTo(stream);
                stream.Position = 0;
            }

            return new OpenedFile(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public void Dispose() => Stream.Dispose();
}
