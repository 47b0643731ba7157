using System.IO.Compression;

namespace Xri.Engine;

/// <summary>
/// Unpacks an entry, and stops at the size that it declared, or when one row or text has taken too much.
/// </summary>
internal sealed class MeteredStream(ZipArchiveEntry entry, TableRequest request) : Stream
{
    private readonly Stream _content = entry.Open();
    private long _position;
    private long _allowedUpTo = TableLimits.RowXmlBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => entry.Length;

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public double Progress => Length == 0 ? 1 : (double)_position / Length;

    public void RenewAllowance() => _allowedUpTo = _position + TableLimits.RowXmlBytes;

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = _content.Read(buffer, offset, count);
        _position += read;
        if (_position > Length)
        {
            throw new InvalidDataException("A part of it unpacks to more than it declares.");
        }

        if (_position > _allowedUpTo)
        {
            throw WorkbookFailures.TooLarge(request, "has a row or a text larger than", TableLimits.RowXmlBytes);
        }

        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }
}
