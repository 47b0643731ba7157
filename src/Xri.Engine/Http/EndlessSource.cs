using System.Diagnostics.CodeAnalysis;

namespace Xri.Engine;

/// <summary>
/// Feeds a decompressor some bytes, a stream and some more bytes, and throws where it would report the end. A
/// decompressor that asks for that much has not found the end of its own format, so the data was cut short.
/// </summary>
[SuppressMessage("Performance", "CA1844", Justification = "The base class hands over the array without copying.")]
internal sealed class EndlessSource(byte[] head, Stream body, byte[] tail) : Stream
{
    private readonly MemoryStream _head = new(head);
    private readonly MemoryStream _tail = new(tail);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = _head.Read(buffer, offset, count);
        if (read == 0)
        {
            read = body.Read(buffer, offset, count);
        }

        return read > 0 ? read : ReadTail(buffer, offset, count);
    }

    public override async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        var read = _head.Read(buffer, offset, count);
        if (read == 0)
        {
            read = await body.ReadAsync(buffer, offset, count, cancellationToken).ConfigureAwait(false);
        }

        return read > 0 ? read : ReadTail(buffer, offset, count);
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _head.Dispose();
            body.Dispose();
            _tail.Dispose();
        }

        base.Dispose(disposing);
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
