using System.Text;

namespace Xri.Engine.Tables.Text;

/// <summary>
/// Makes a copy of a text file with some of its text replaced. All else is copied as bytes and never encoded again, so
/// that marks, line ends and even invalid bytes stay.
/// </summary>
internal sealed class TextEditor : IDisposable
{
    private readonly string _path;
    private readonly FileStream _decoded;
    private readonly FileStream _copied;
    private readonly FileStream _result;
    private readonly StretchReader _reader;
    private readonly byte[] _block = new byte[32 * 1024];
    private Encoding? _strict;

    public TextEditor(TextFile file)
    {
        _path = file.Path;
        _result = Files.CreateScratch();
        _decoded = Files.OpenRead(_path);
        _copied = Files.OpenRead(_path);
        _reader = new StretchReader(_decoded, file.Stretches);
    }

    /// <summary>Replaces text that is not empty, and that comes after all that was replaced so far.</summary>
    /// <param name="offset">How many characters come before it.</param>
    /// <param name="old">The text that stands there.</param>
    /// <param name="replacement">What is to stand there.</param>
    /// <exception cref="XriException">The file's encoding cannot hold the replacement.</exception>
    public void Replace(long offset, string old, string replacement)
    {
        // A character's last byte completes it, so an end is exact even where a start follows invalid bytes.
        var encoding = _reader.SkipTo(offset + old.Length);
        var oldBytes = Encode(old, encoding);
        var start = _reader.Position - oldBytes.Length;
        if (start < _copied.Position || !Copy(start - _copied.Position) || !Skip(oldBytes))
        {
            throw Unsupported($"has other bytes for {DisplayText.Quote(old)} than {encoding.WebName} would write");
        }

        var bytes = Encode(replacement, encoding);
        _result.Write(bytes, 0, bytes.Length);
    }

    /// <summary>Writes the whole file, once.</summary>
    public void Save(Stream destination)
    {
        _result.Position = 0;
        _result.CopyTo(destination);
        _copied.CopyTo(destination);
    }

    public void Dispose()
    {
        _reader.Dispose();
        _decoded.Dispose();
        _copied.Dispose();
        _result.Dispose();
    }

    private byte[] Encode(string text, Encoding encoding)
    {
        if (_strict?.CodePage != encoding.CodePage)
        {
            _strict = (Encoding)encoding.Clone();
            _strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        }

        try
        {
            return _strict.GetBytes(text);
        }
        catch (EncoderFallbackException)
        {
            throw Unsupported($"is in {encoding.WebName}, which cannot hold {DisplayText.Quote(text)}");
        }
    }

    private bool Copy(long count)
    {
        while (count > 0 && _copied.Read(_block, 0, (int)Math.Min(count, _block.Length)) is > 0 and var read)
        {
            _result.Write(_block, 0, read);
            count -= read;
        }

        return count == 0;
    }

    private bool Skip(byte[] expected)
    {
        var found = new byte[expected.Length];
        return _copied.Read(found, 0, found.Length) == found.Length && found.SequenceEqual(expected);
    }

    private XriException Unsupported(string predicate) =>
        new(
            XriErrorCode.UnsupportedFile,
            $"{DisplayText.Quote(_path)} {predicate}, so it is left as it is. Save it as UTF-8 first."
        );
}
