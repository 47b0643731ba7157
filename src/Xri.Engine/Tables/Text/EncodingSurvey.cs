using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine.Tables.Text;

/// <summary>
/// Works out a file's encodings. It reads the whole file, because the first accent may be on the last line, and because
/// some shells append UTF-16 to any file.
/// </summary>
internal sealed class EncodingSurvey(OpenedFile file, TableRequest request)
{
    private const int BlockLength = 32 * 1024;

    private readonly byte[] _bytes = new byte[BlockLength];
    private readonly char[] _chars = new char[BlockLength + 4];
    private long _goodAccents;
    private long _badAccents;
    private bool _hasZeros;

    public List<Stretch> FindStretches()
    {
        var stated = TextEncodings.FromMark(file.Head, out var markLength)
            ?? request.Options.Encoding
            ?? FromXmlDeclaration(file.Head);
        var evident = stated ?? FromZeros(file.Head);
        var isWide = evident is not null && TextEncodings.IsWide(evident);
        if (isWide && !IsUtf16(evident))
        {
            return [new(markLength, evident!)];
        }

        if (!isWide)
        {
            CountAccents(markLength, file.Length);
            if (!_hasZeros)
            {
                return [new(markLength, stated ?? GuessNarrow())];
            }
        }

        return SplitByWidth(markLength, stated);
    }

    // UTF-8 is declared out of habit and UTF-16 cannot be true of these bytes, so both are left to the evidence.
    private static Encoding? FromXmlDeclaration(byte[] head)
    {
        if (head is not [(byte)'<', (byte)'?', ..])
        {
            return null;
        }

        var declared = Regex.Match(Encoding.ASCII.GetString(head), @"^<\?xml\s[^>]*?encoding\s*=\s*[""']([\w.:-]+)");
        var encoding = declared.Success ? TextEncodings.Find(declared.Groups[1].Value) : null;
        return encoding is null || encoding is UTF8Encoding || TextEncodings.IsWide(encoding) ? null : encoding;
    }

    // Little-endian text after 8-bit lines of odd length would pass for big-endian, so the first line must agree.
    private static Encoding? FromZeros(byte[] head)
    {
        var beforeZero = head.TakeWhile(b => b != 0).ToList();
        var mayBeBigEndian = beforeZero.Count % 2 == 0 && !beforeZero.Contains((byte)'\n');
        return mayBeBigEndian ? TextEncodings.FromZeros(head) : null;
    }

    private static bool IsUtf16(Encoding? encoding) => encoding?.CodePage == Encoding.Unicode.CodePage;

    private List<Stretch> SplitByWidth(int start, Encoding? stated)
    {
        var runs = new WidthScanner(start, startsWide: IsUtf16(stated)).Scan(file.Stream);
        _goodAccents = 0;
        _badAccents = 0;
        for (var i = 0; i < runs.Count; i++)
        {
            if (!runs[i].IsWide)
            {
                CountAccents(runs[i].Start, i + 1 < runs.Count ? runs[i + 1].Start : file.Length);
            }
        }

        Encoding?[] named = [stated, request.Options.Encoding];
        var narrow = Array.Find(named, encoding => encoding is not null && !TextEncodings.IsWide(encoding));
        narrow ??= GuessNarrow();
        var stretches = runs.ConvertAll(run => new Stretch(run.Start, run.IsWide ? Encoding.Unicode : narrow));
        if (runs.Count > 1)
        {
            request.Warn(
                $"{request.File} changes from {stretches[0].Encoding.WebName} to {stretches[1].Encoding.WebName} "
                    + $"at line {runs[1].Line}, as a file does when two programs have written to it. "
                    + "Each part is read in its own encoding."
            );
        }

        return stretches;
    }

    /// <summary>UTF-8 with a few bad bytes is still UTF-8.</summary>
    private Encoding GuessNarrow()
    {
        if (_goodAccents >= _badAccents)
        {
            return TextEncodings.Utf8;
        }

        request.Warn(
            $"{request.File} is not UTF-8, so it is read as Windows-1252, which may get its accents wrong.",
            TableRemedies.NameEncoding
        );
        return TextEncodings.Windows1252;
    }

    private void CountAccents(long start, long end)
    {
        var decoder = TextFile.DecoderOf(TextEncodings.Utf8);
        var left = end - start;
        file.Stream.Position = start;
        int read;
        do
        {
            read = file.Stream.Read(_bytes, 0, (int)Math.Min(BlockLength, left));
            left -= read;
            _hasZeros |= Array.IndexOf(_bytes, (byte)0, 0, read) >= 0;
            CountAccents(decoder.GetChars(_bytes, 0, read, _chars, 0, flush: read == 0));
        } while (read > 0);
    }

    private void CountAccents(int count)
    {
        for (var i = _chars.SkipAscii(0, count); i < count; i = _chars.SkipAscii(i + 1, count))
        {
            if (_chars[i] == TextFile.BadByte)
            {
                _badAccents++;
            }
            else
            {
                _goodAccents++;
            }
        }
    }
}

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
