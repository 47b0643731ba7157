using System.Text;

namespace Xri.Engine;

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
        var stated = TextEncodings.FromMark(file.Head, out var markLength) ?? request.Options.Encoding;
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
