using System.Text;

namespace Xri.Engine.Tables.Text;

/// <summary>The bytes from <paramref name="Start"/> to the next stretch, which are all in one encoding.</summary>
internal readonly record struct Stretch(long Start, Encoding Encoding);

/// <summary>Decodes each stretch of a file in its own encoding.</summary>
internal sealed class StretchReader(Stream stream, IReadOnlyList<Stretch> stretches) : TextReader
{
    private const int BlockLength = 32 * 1024;

    // A byte gives at most one character, but a decoder may hold a few from before.
    private const int MostPendingBytes = 4;

    private readonly byte[] _bytes = new byte[BlockLength];
    private readonly char[] _chars = new char[stretches.Max(stretch => stretch.Encoding.GetMaxCharCount(BlockLength))];
    private Decoder? _decoder;
    private long _decodedLength;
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

    /// <summary>
    /// Decodes just so many characters in all, which leaves <see cref="Position"/> at the end of the last. Gives its
    /// encoding. It does not mix with reading.
    /// </summary>
    public Encoding SkipTo(long offset)
    {
        while (_decodedLength < offset && _stretch < stretches.Count)
        {
            DecodeBlock(Math.Max(1, offset - _decodedLength - MostPendingBytes));
        }

        return stretches[Math.Min(_stretch, stretches.Count - 1)].Encoding;
    }

    private bool HasMore()
    {
        while (_start == _end && _stretch < stretches.Count)
        {
            DecodeBlock(BlockLength);
        }

        return _start < _end;
    }

    private void DecodeBlock(long mostBytes)
    {
        if (_decoder is null)
        {
            _decoder = TextFile.DecoderOf(stretches[_stretch].Encoding);
            Position = stretches[_stretch].Start;
            stream.Position = Position;
        }

        var stop = _stretch + 1 < stretches.Count ? stretches[_stretch + 1].Start : long.MaxValue;
        var read = stream.Read(_bytes, 0, (int)Math.Min(Math.Min(BlockLength, mostBytes), stop - Position));
        Position += read;
        _start = 0;
        _end = _decoder.GetChars(_bytes, 0, read, _chars, 0, flush: read == 0);
        _decodedLength += _end;
        if (read == 0)
        {
            _decoder = null;
            _stretch++;
        }
    }
}
