using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Turns a document's bytes into text, never with a replacement character.</summary>
internal static class XmlDecoder
{
    /// <inheritdoc cref="SafeXml.Parse(byte[], string, string)"/>
    public static string Decode(byte[] bytes, string? charset, string subject)
    {
        var evident = TextEncodings.FromMark(bytes, out var markLength) ?? TextEncodings.FromZeros(bytes);
        if (evident is not null)
        {
            return evident.DecodeOrNull(bytes, markLength) ?? throw Undecodable(subject, evident.WebName);
        }

        string[] labels = [.. new[] { charset, DeclaredIn(bytes) }.Select(Texts.NullIfBlank).OfType<string>()];
        var text = Candidates(labels)
            .Select(encoding => encoding.DecodeOrNull(bytes))
            .OfType<string>()
            .FirstOrDefault();
        return text ?? throw Undecodable(subject, labels.FirstOrDefault() ?? "UTF-8");
    }

    private static string DeclaredIn(byte[] bytes)
    {
        var head = Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 256));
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

    private static XriException Undecodable(string subject, string encoding) =>
        new(
            XriErrorCode.InvalidEncoding,
            $"{subject} cannot be decoded as {encoding}. Save it as UTF-8, or name its encoding in the XML declaration."
        );
}
