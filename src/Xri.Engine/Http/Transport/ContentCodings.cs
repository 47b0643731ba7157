using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;

namespace Xri.Engine.Http.Transport;

/// <summary>Decompresses bodies. The handlers could, but they take a truncated body for a whole one.</summary>
internal static class ContentCodings
{
#if NET
    public const string Accepted = "gzip, deflate, br";
#else
    public const string Accepted = "gzip, deflate";
#endif

    private const int ZlibHeaderLength = 2;

    private static readonly string[] s_known = ["x-gzip", .. Accepted.Split([", "], StringSplitOptions.None)];

    public static bool IsKnown([NotNullWhen(true)] string? coding) => s_known.Contains(coding);

    /// <summary>A stream of the decompressed bytes, which throws if the compressed ones end too soon.</summary>
    public static async Task<Stream> DecodeAsync(Stream raw, string coding, CancellationToken cancellationToken)
    {
        var head = await ReadHeadAsync(raw, cancellationToken).ConfigureAwait(false);
        if (head.Length == 0)
        {
            return raw;
        }

        if (coding is "gzip" or "x-gzip")
        {
            // Even a whole gzip stream is read past its end, in search of another. This byte says that there is none.
            return new GZipStream(new TruncationGuard(head, raw, tail: [0xFF]), CompressionMode.Decompress);
        }

#if NET
        if (coding == "br")
        {
            return new BrotliStream(new TruncationGuard(head, raw, tail: []), CompressionMode.Decompress);
        }

        if (IsZlib(head))
        {
            return new ZLibStream(new TruncationGuard(head, raw, tail: []), CompressionMode.Decompress);
        }
#endif

        // "deflate" means zlib, but some servers leave its header out.
        return new DeflateStream(
            new TruncationGuard(IsZlib(head) ? [] : head, raw, tail: []),
            CompressionMode.Decompress
        );
    }

    // RFC 1950, section 2.2.
    private static bool IsZlib(byte[] head) =>
        head is [var method, var flags] && (method & 0x0F) == 8 && ((method << 8) | flags) % 31 == 0;

    private static async Task<byte[]> ReadHeadAsync(Stream raw, CancellationToken cancellationToken)
    {
        var head = new byte[ZlibHeaderLength];
        for (var length = 0; length < head.Length; length++)
        {
            if (await raw.ReadAsync(head, length, 1, cancellationToken).ConfigureAwait(false) == 0)
            {
                return [.. head.Take(length)];
            }
        }

        return head;
    }
}

/// <summary>
/// Feeds a decompressor some bytes, a stream and some more bytes, and throws where it would report the end. A
/// decompressor that asks for that much has not found the end of its own format, so the data was cut short.
/// </summary>
[SuppressMessage("Performance", "CA1844", Justification = "The base class hands over the array without copying.")]
internal sealed class TruncationGuard(byte[] head, Stream body, byte[] tail) : ForwardingStream(body)
{
    private readonly MemoryStream _head = new(head);
    private readonly MemoryStream _tail = new(tail);

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = _head.Read(buffer, offset, count);
        if (read == 0)
        {
            read = Inner.Read(buffer, offset, count);
        }

        return read > 0 ? read : ReadTail(buffer, offset, count);
    }

    public override async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        var read = _head.Read(buffer, offset, count);
        if (read == 0)
        {
            read = await Inner.ReadAsync(buffer, offset, count, cancellationToken).ConfigureAwait(false);
        }

        return read > 0 ? read : ReadTail(buffer, offset, count);
    }

    private int ReadTail(byte[] buffer, int offset, int count)
    {
        var read = _tail.Read(buffer, offset, count);
        if (read == 0)
        {
            throw new IOException("The compressed data ends too soon.");
        }

        return read;
    }
}
