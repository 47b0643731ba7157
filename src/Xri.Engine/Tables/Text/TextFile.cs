using System.Text;

namespace Xri.Engine.Tables.Text;

/// <summary>A text file, opened in whichever encoding it was saved, or in several if it was appended to.</summary>
internal sealed class TextFile : IDisposable
{
    /// <summary>
    /// Stands for bytes that the encoding does not allow. It is a noncharacter, so no text contains it.
    /// </summary>
    public const char BadByte = '\uFFFF';

    private const int TelltaleBytes = 7;

    private readonly OpenedFile _file;
    private readonly StretchReader _reader;

    private TextFile(OpenedFile file, TableRequest request)
    {
        Path = request.Path;
        Stretches = new EncodingSurvey(file, request).FindStretches();
        _file = file;
        _reader = new StretchReader(file.Stream, Stretches);
    }

    public string Path { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    public string EncodingName =>
        string.Join(" and ", Stretches.Select(stretch => stretch.Encoding.WebName).Distinct());

    public TextReader Reader => _reader;

    /// <summary>The size in bytes.</summary>
    public long Length => _file.Length;

    /// <summary>How much has been read, from 0 to 1.</summary>
    public double Progress => _reader.Position >= _file.Length ? 1 : (double)_reader.Position / _file.Length;

    /// <exception cref="XriException">The file is not text.</exception>
    public static TextFile Open(OpenedFile file, TableRequest request)
    {
        if (file.Signature == FileSignature.Gzip)
        {
            throw request.Unsupported("is compressed with gzip. Unpack it first.");
        }

        if (file.Signature == FileSignature.OtherArchive)
        {
            throw request.Unsupported("is an archive. Unpack it first.");
        }

        if (IsBinary(file, request.Options.Encoding))
        {
            throw request.Unsupported("holds zero bytes, so it does not seem to be text.", TableRemedies.NameEncoding);
        }

        return new TextFile(file, request);
    }

    /// <summary>Takes the file over. Gives null if it is binary, as archives and workbooks are.</summary>
    public static TextFile? OpenUnlessBinary(OpenedFile file, TableRequest request)
    {
        TextFile? text = null;
        try
        {
            // A binary file is still binary when the caller names an 8-bit encoding for the text files around it.
            var wide = request.Options.Encoding is { } named && TextEncodings.IsWide(named) ? named : null;
            if (file.Signature == FileSignature.None && (!IsBinary(file, wide) || IsLinesWithStrayZeros(file.Head)))
            {
                text = Files.Guard(request.Path, () => new TextFile(file, request));
            }

            return text;
        }
        finally
        {
            if (text is null)
            {
                file.Dispose();
            }
        }
    }

    public static Decoder DecoderOf(Encoding encoding) =>
        encoding.WithFallback(new DecoderReplacementFallback(BadByte.ToString())).GetDecoder();

    /// <summary>Fills the block, unless the text ends first.</summary>
    public int ReadBlock(char[] block) => Files.Guard(Path, () => _reader.ReadBlock(block, 0, block.Length));

    public void Dispose()
    {
        _reader.Dispose();
        _file.Dispose();
    }

    private static bool IsBinary(OpenedFile file, Encoding? named)
    {
        var head = file.Head;
        if ((named ?? TextEncodings.FromMark(head, out _) ?? TextEncodings.FromZeros(head)) is not null)
        {
            return false;
        }

        // Zeros at the very end are padding.
        var hasInnerZero = head.SkipWhile(b => b != 0).Any(b => b != 0);
        return hasInnerZero && !TurnsIntoUtf16(head);
    }

    /// <summary>Some programs log a string together with the zero that ends it.</summary>
    private static bool IsLinesWithStrayZeros(byte[] head)
    {
        var hasOtherControls = head.Any(b => (char)b is < ' ' and not ('\0' or '\t' or '\n' or '\r' or '\e'));
        var zeros = head.Count(b => b == 0);
        return !hasOtherControls && head.Contains((byte)'\n') && zeros * 4 < head.Length;
    }

    /// <summary>Whether the first zero comes after text, and opens a run of UTF-16's upper halves.</summary>
    private static bool TurnsIntoUtf16(byte[] head)
    {
        var zero = Array.IndexOf(head, (byte)0);
        var followsText = zero > 0 && head.Take(zero).All(b => (char)b is >= ' ' or '\t' or '\n' or '\r');
        var run = head.Skip(zero).Take(TelltaleBytes).ToList();
        var alternates = run.Select((b, i) => i % 2 == 0 ? b < ' ' : b != 0).All(fits => fits);
        return followsText && alternates;
    }
}
