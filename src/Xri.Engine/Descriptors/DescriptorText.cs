using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine.Descriptors;

/// <summary>Gets a document's text, within the limit and never with a replacement character.</summary>
internal static class DescriptorText
{
    // A blank line before the declaration and an end-of-file mark are slips of saving, not of content.
    private static readonly char[] s_padding = ['\uFEFF', ' ', '\t', '\r', '\n', '\u001A', '\0'];

    public static string Load(string path)
    {
        using var file = Files.OpenRead(path);
        var bytes = Files.Guard(path, () => Files.ReadAtMost(file, XriLimits.DescriptorBytes + 1));
        return Decode(bytes, charset: null, DisplayText.Quote(path));
    }

    /// <param name="bytes">The document, gzipped or not.</param>
    /// <param name="charset">The encoding that its Content-Type names.</param>
    /// <param name="subject">What to call it at the start of a message.</param>
    public static string Decode(byte[] bytes, string? charset, string subject)
    {
        var plain = bytes is [0x1F, 0x8B, ..] ? Gunzip(bytes, subject) : bytes;
        CheckLength(plain.Length, subject);
        return DecodePlain(plain, charset, subject);
    }

    /// <summary>The document without the padding that its parser would refuse.</summary>
    public static string Trim(string text, string subject)
    {
        CheckLength(text.Length, subject);

        // XML may end with a line break, as most does.
        return text is ['<', .., '>', '\n'] or ['<', .., '>', '\r', '\n'] ? text : text.Trim(s_padding);
    }

    /// <summary>The line breaks that <see cref="Trim"/> took from the start, which count in a line number.</summary>
    public static string BlankLinesBefore(string trimmed, string original) =>
        new('\n', original.Occurrences('\n', 0, original.IndexOf(trimmed[0])));

    public static bool IsJson(string text) => text.FirstOrDefault(c => !s_padding.Contains(c)) is '{' or '[';

    private static string DecodePlain(byte[] bytes, string? charset, string subject)
    {
        var evident = TextEncodings.FromMark(bytes, out var markLength) ?? TextEncodings.FromZeros(bytes);
        if (evident is not null)
        {
            return evident.DecodeOrNull(bytes, markLength)
                ?? throw Undecodable(subject, evident.WebName, mayDeclare: false);
        }

        // Whatever its labels say. An escape character could open another character set.
        if (Array.TrueForAll(bytes, b => b is < 0x80 and not 0x1B))
        {
            return Encoding.ASCII.GetString(bytes);
        }

        string[] labels = [.. new[] { charset, DeclaredIn(bytes) }.Select(Texts.NullIfBlank).OfType<string>()];
        var text = Candidates(labels)
            .Select(encoding => encoding.DecodeOrNull(bytes))
            .OfType<string>()
            .FirstOrDefault();
        return text
            ?? throw Undecodable(subject, labels.FirstOrDefault() ?? "UTF-8", mayDeclare: !IsJson(HeadOf(bytes)));
    }

    private static string HeadOf(byte[] bytes) => Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 256));

    private static string DeclaredIn(byte[] bytes)
    {
        var head = HeadOf(bytes);
        if (IsJson(head))
        {
            return "UTF-8";
        }

        return Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)""").Groups[1].Value;
    }

    // Servers and editors often put a default label on a document. When labels disagree UTF-8 goes first, because
    // bytes that are valid UTF-8 are hardly ever anything else. A wide encoding would have shown in the bytes.
    private static IEnumerable<Encoding> Candidates(string[] labels) =>
        labels
            .Select(TextEncodings.Find)
            .OfType<Encoding>()
            .Select(encoding => encoding is UnicodeEncoding or UTF32Encoding ? TextEncodings.Utf8 : encoding)
            .DefaultIfEmpty(TextEncodings.Utf8)
            .OrderByDescending(encoding => encoding is UTF8Encoding);

    private static XriException Undecodable(string subject, string encoding, bool mayDeclare)
    {
        var cure = mayDeclare ? "Save it as UTF-8, or name its encoding in the XML declaration." : "Save it as UTF-8.";
        return new XriException(XriErrorCode.InvalidEncoding, $"{subject} cannot be decoded as {encoding}. {cure}");
    }

    private static byte[] Gunzip(byte[] bytes, string subject)
    {
        try
        {
            using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            return Files.ReadAtMost(gzip, XriLimits.DescriptorBytes + 1);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw new XriException(XriErrorCode.MalformedXml, $"{subject} is damaged gzip data.", e);
        }
    }

    private static void CheckLength(int length, string subject)
    {
        if (length > XriLimits.DescriptorBytes)
        {
            throw new XriException(
                XriErrorCode.DescriptorTooLarge,
                $"{subject} passes the limit of 1 MiB for a descriptor."
            );
        }
    }
}
