using System.Text;

namespace Xri.Engine;

/// <summary>A text file, opened in whichever encoding it was saved.</summary>
internal sealed class TextFile : IDisposable
{
    /// <summary>Stands for bytes that the encoding does not allow. It is a noncharacter, so no text contains it.</summary>
    public const char BadByte = '\uFFFF';

    private readonly Stream _stream;

    public TextFile(string path, Encoding? encoding, Action<string>? warn)
    {
        _stream = OpenSeekable(path);
        try
        {
            var head = Files.ReadAtMost(_stream, 512);
            var evident = TextEncodings.FromMark(head, out var markLength) ?? encoding ?? TextEncodings.FromZeros(head);
            RefuseBinary(path, head, isEightBit: evident is null);
            Encoding = evident ?? Guess(path, warn);
            _stream.Position = markLength;
            Reader = new StreamReader(
                _stream,
                Encoding.WithFallback(new DecoderReplacementFallback(BadByte.ToString())),
                false,
                64 * 1024
            );
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public Encoding Encoding { get; }

    public TextReader Reader { get; }

    /// <summary>How much has been read, from 0 to 1.</summary>
    public double Progress => _stream.Length == 0 ? 1 : (double)_stream.Position / _stream.Length;

    public void Dispose() => Reader.Dispose();

    private static FileStream OpenSeekable(string path)
    {
        var file = Files.OpenRead(path);
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            var copy = Files.CreateScratch();
            file.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private static void RefuseBinary(string path, byte[] head, bool isEightBit)
    {
        var problem = head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "is a workbook (such as .xlsx) or a zip archive, not text. In the spreadsheet, choose Save As and the type 'CSV UTF-8', then import that file.",
            [0x1F, 0x8B, ..] => "is compressed with gzip. Unpack it first.",
            _ when isEightBit && head.SkipWhile(b => b != 0).Any(b => b != 0) =>
                "holds zero bytes, so it is not text. If it is, name its encoding with -Encoding.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new XriException(XriErrorCode.UnsupportedFile, $"{DisplayText.Quote(path)} {problem}");
        }
    }

    /// <summary>Reads the whole file, because the first accent may be on its last line. UTF-8 with a few bad bytes is still UTF-8.</summary>
    private Encoding Guess(string path, Action<string>? warn)
    {
        _stream.Position = 0;
        var decoder = TextEncodings.Utf8.WithFallback(new DecoderReplacementFallback(BadByte.ToString())).GetDecoder();
        var (bytes, chars) = (new byte[32 * 1024], new char[(32 * 1024) + 4]);
        long good = 0,
            bad = 0;
        for (var read = -1; read != 0; )
        {
            read = _stream.Read(bytes, 0, bytes.Length);
            var count = decoder.GetChars(bytes, 0, read, chars, 0, flush: read == 0);
            for (var i = 0; i < count; i++)
            {
                if (chars[i] >= 0x80)
                {
                    _ = chars[i] == BadByte ? bad++ : good++;
                }
            }
        }

        if (good >= bad)
        {
            return TextEncodings.Utf8;
        }

        warn?.Invoke(
            $"{DisplayText.Quote(path)} is not UTF-8, so it is read as Windows-1252. If accents look wrong, name its encoding with -Encoding."
        );
        return TextEncodings.Windows1252;
    }
}
