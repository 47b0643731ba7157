namespace Xri.Engine;

/// <summary>Lines that are all in little-endian UTF-16, or all in an 8-bit encoding.</summary>
internal readonly record struct WidthRun(long Start, long Line, bool IsWide);

/// <summary>Tells a file's UTF-16 lines from its 8-bit lines, by their zero bytes and their ends.</summary>
internal sealed class WidthScanner(long start, bool startsWide)
{
    private const int MostRuns = 100_000;
    private const int ShortestTelltale = 6;

    private readonly List<WidthRun> _runs = [];
    private readonly byte[] _block = new byte[32 * 1024];
    private int _next;
    private int _end;
    private bool _isWide = startsWide;
    private long _lineStart = start;
    private long _lineNumber = 1;
    private LineBytes _line;

    public List<WidthRun> Scan(Stream stream)
    {
        stream.Position = _lineStart;
        while (Peek(stream) >= 0)
        {
            var current = _block[_next++];
            if (current == '\n')
            {
                ConsiderLineFeed(following: Peek(stream));
            }
            else
            {
                _line.Add(current);
            }
        }

        if (_line.Length > 0 || _runs.Count == 0)
        {
            EndLine(isWide: _isWide ? !_line.IsAsciiWithXri : _line.SeemsWide, endLength: 0);
        }

        return _runs;
    }

    private void ConsiderLineFeed(int following)
    {
        var isWideEnd = following == 0 && _line.Length % 2 == 0;
        if (isWideEnd && (_isWide || _line.Zeros > 0))
        {
            _next++;
            EndLine(isWide: true, endLength: 2);
        }
        else if (IsNarrowEnd(isLast: following < 0))
        {
            EndLine(isWide: false, endLength: 1);
        }
        else
        {
            _line.Add((byte)'\n');
        }
    }

    // In UTF-16, the byte of a line feed is also half of some characters, such as U+4E0A.
    private bool IsNarrowEnd(bool isLast)
    {
        if (!_isWide)
        {
            return !_line.SeemsWide;
        }

        return _line.Zeros == 0 && (_line.Last == '\r' || isLast || _line.IsAsciiWithXri);
    }

    private void EndLine(bool isWide, int endLength)
    {
        if (_runs.Count == 0 || (isWide != _isWide && _runs.Count < MostRuns))
        {
            _runs.Add(new WidthRun(_lineStart, _lineNumber, isWide));
        }

        _isWide = isWide;
        _lineStart += _line.Length + endLength;
        _lineNumber++;
        _line = default;
    }

    private int Peek(Stream stream)
    {
        if (_next == _end)
        {
            _next = 0;
            _end = stream.Read(_block, 0, _block.Length);
        }

        return _next < _end ? _block[_next] : -1;
    }

    /// <summary>What has been seen of the current line.</summary>
    private struct LineBytes
    {
        private long _upperZeros;
        private bool _hasSymbol;
        private bool _hasNonAscii;

        public long Length { get; private set; }

        public long Zeros { get; private set; }

        public byte Last { get; private set; }

        /// <summary>Whether zeros are common, and stand where the upper halves of characters would.</summary>
        public readonly bool SeemsWide => (_upperZeros - (Zeros - _upperZeros)) * 8 > Length;

        public readonly bool IsAsciiWithXri => Length >= ShortestTelltale && _hasSymbol && !_hasNonAscii;

        public void Add(byte value)
        {
            if (value == 0)
            {
                Zeros++;
                _upperZeros += Length % 2;
            }

            _hasSymbol |= (char)value is '=' or '@' or '+' or '$' or ':';
            _hasNonAscii |= (char)value is (< ' ' or > '~') and not ('\t' or '\n');
            Last = value;
            Length++;
        }
    }
}
