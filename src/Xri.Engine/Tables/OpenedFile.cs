using System.IO.Compression;

namespace Xri.Engine.Tables;

/// <summary>What a file's first bytes say that it is.</summary>
internal enum FileSignature
{
    None,
    Zip,
    CompoundFile,
    Gzip,

    /// <summary>tar, bzip2, xz, Zstandard, 7z or RAR.</summary>
    OtherArchive,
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
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..]
            or [0xFD, 0x37, 0x7A, 0x58, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0x37, 0x7A, 0xBC, 0xAF, ..]
            or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => FileSignature.OtherArchive,
            _ when IsTar => FileSignature.OtherArchive,
            _ => FileSignature.None,
        };

    private bool IsTar =>
        Head.Length == HeadLength
        && Head[99] == 0
        && Head.Skip(257).Take(5).SequenceEqual("ustar".Select(c => (byte)c));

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

    /// <summary>What a gzip file holds, in a scratch file. Of a damaged one that is a part, with a warning.</summary>
    /// <exception cref="XriException">It unpacks to more than the limit.</exception>
    public OpenedFile Unpack(TableRequest request, CancellationToken stop)
    {
        var content = Files.CreateScratch();
        try
        {
            if (!TryUnpack(content, request, stop))
            {
                request.Warn($"{request.File} is damaged or cut short, so only its start is read.");
            }

            content.Position = 0;
            return new OpenedFile(content);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    public void Dispose() => Stream.Dispose();

    private bool TryUnpack(Stream content, TableRequest request, CancellationToken stop)
    {
        using var gzip = new GZipStream(Stream, CompressionMode.Decompress, leaveOpen: true);
        var block = new byte[64 * 1024];
        try
        {
            while (gzip.Read(block, 0, block.Length) is > 0 and var count)
            {
                stop.ThrowIfCancellationRequested();
                content.Write(block, 0, count);
                if (content.Position > TableLimits.UnpackedBytes)
                {
                    var limit = DisplayText.Number(TableLimits.UnpackedBytes);
                    throw request.Unsupported($"unpacks to more than {limit} bytes. Unpack it first.");
                }
            }
        }
        catch (InvalidDataException)
        {
            return false;
        }

        // GZipStream stops in silence where a file is cut. A whole one ends with the size of its last member.
        Stream.Position = Math.Max(0, Length - sizeof(uint));
        var ending = Files.ReadAtMost(Stream, sizeof(uint));
        return ending.Length == sizeof(uint) && BitConverter.ToUInt32(ending, 0) <= content.Position;
    }
}
