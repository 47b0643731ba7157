using System.Text;

namespace Xri.Engine;

/// <summary>The bytes from <paramref name="Start"/> to the next stretch, which are all in one encoding.</summary>
internal readonly record struct Stretch(long Start, Encoding Encoding);

/// <summary>Decodes each stretch of a file in its own encoding.</summary>
internal sealed class StretchReader(Stream stream, IReadOnlyList<Stretch> stretches) : TextReader
{
    private const int BlockLength = 32 * 1024;

    private readonly byte[] _bytes = new byte[BlockLength];
    private readonly char[] _chars = new char[stretches.Max(stretch => stretch.Encoding.GetMaxCharCount(BlockLength))];
    private Decoder? _decoder;
    private int _stretch;
    private int _start;
    private int _end;

    /// <summary>The offset of the first byte that has not been decoded.</summary>
    public long Position { get; private set; }

    public override int Peek() => HasMore() ? _chars[_start] : -1;

    public override int Read() => HasMore() ? _chars[_start++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        if (!HasMore())
        {
            return 0;
        }

        var length = Math.Min(count, _end - _start);
        Array.Copy(_chars, _start, buffer, index, length);
        _start += length;
        return length;
    }

    private bool HasMore()
    {
        while (_start == _end && _stretch < stretches.Count)
        {
            DecodeBlock();
        }

        return _start < _end;
    }

    private void DecodeBlock()
    {
        if (_decoder is null)
        {
            _decoder = TextFile.DecoderOf(stretches[_stretch].Encoding);
            Position = stretches[_stretch].Start;
            stream.Position = Position;
        }

        var stop = _stretch + 1 < stretches.Count ? stretches[_stretch + 1].Start : long.MaxValue;
        var read = stream.Read(_bytes, 0, (int)Math.Min(BlockLength, stop - Position));
        Position += read;
        _start = 0;
        _end = _decoder.GetChars(_bytes, 0, read, _chars, 0, flush: read == 0);
        if (read == 0)
        {
            _decoder = null;
            _stretch++;
        }
    }
}
