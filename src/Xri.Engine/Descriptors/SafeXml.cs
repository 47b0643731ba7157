using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Xri.Engine;

/// <summary>Reads XML from strangers: in any encoding, within the limits, and never with a DTD.</summary>
internal static class SafeXml
{
    private static readonly XmlReaderSettings s_settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
    };

    // By default a writer would turn a carriage return in a value into a line feed.
    private static readonly XmlWriterSettings s_textSettings = new()
    {
        NewLineHandling = NewLineHandling.Entitize,
        OmitXmlDeclaration = true,
    };
    private static readonly XmlWriterSettings s_documentSettings = new()
    {
        NewLineHandling = NewLineHandling.Entitize,
        Encoding = TextEncodings.Utf8,
        Indent = true,
        NewLineChars = "\n",
    };

    public static XElement Load(string path)
    {
        using var file = Files.OpenRead(path);
        return Parse(
            Files.Guard(path, () => Files.ReadAtMost(file, XriLimits.DescriptorBytes + 1)),
            charset: null,
            DisplayText.Quote(path)
        );
    }

    /// <param name="bytes">The document, gzipped or not.</param>
    /// <param name="charset">The encoding that its Content-Type names.</param>
    /// <param name="subject">What to call it at the start of a message.</param>
    public static XElement Parse(byte[] bytes, string? charset, string subject)
    {
        var plain = bytes is [0x1F, 0x8B, ..] ? Gunzip(bytes, subject) : bytes;
        return plain.Length > XriLimits.DescriptorBytes
            ? throw TooLarge(subject)
            : Parse(Decode(plain, charset, subject), subject);
    }

    public static XElement Parse(string text, string subject)
    {
        if (text.Length > XriLimits.DescriptorBytes)
        {
            throw TooLarge(subject);
        }

        // A blank line before the declaration and an end-of-file mark are slips of saving, not of content.
        var xml = text.Trim('\uFEFF', ' ', '\t', '\r', '\n', '\u001A', '\0');
        if (xml.Length == 0)
        {
            throw new XriException(XriErrorCode.EmptyDescriptor, $"{subject} is empty.");
        }

        if (IsHtml(xml))
        {
            throw new XriException(
                XriErrorCode.NotADescriptor,
                $"{subject} is an HTML page, not a descriptor. It may be a sign-in page or a proxy's notice."
            );
        }

        try
        {
            // XElement has no depth limit, and recurses when it is copied or printed.
            CheckDepth(xml, subject);
            using var reader = XmlReader.Create(new StringReader(xml), s_settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException e)
        {
            throw e.LineNumber == 0 && xml.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? new XriException(
                    XriErrorCode.DtdProhibited,
                    $"{subject} has a DTD, which is refused for safety. Remove its <!DOCTYPE> declaration.",
                    e
                )
                : new XriException(XriErrorCode.MalformedXml, $"{subject} is not well-formed XML: {e.Message}", e);
        }
    }

    /// <summary>A whole document, indented.</summary>
    public static byte[] ToBytes(XElement element)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, s_documentSettings))
        {
            element.Save(writer);
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <summary>The element as it stands, without a declaration.</summary>
    public static string ToText(XElement element)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, s_textSettings))
        {
            element.Save(writer);
        }

        return text.ToString();
    }

    /// <summary>The children with this name in the parent's own namespace.</summary>
    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements(parent.Name.Namespace + name);

    /// <summary>The trimmed text of each element that has any.</summary>
    public static IEnumerable<string> Values(this IEnumerable<XElement> elements) =>
        elements.Select(element => element.Value.Trim()).Where(value => value.Length > 0);

    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    private static bool IsHtml(string text) =>
        Regex.IsMatch(
            text[..Math.Min(text.Length, 1024)],
            @"^(?:<\?[^>]*>|<!--[^>]*>|\s)*<(?:!doctype\s+html|html|head|body)\b",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

    private static void CheckDepth(string xml, string subject)
    {
        using var reader = XmlReader.Create(new StringReader(xml), s_settings);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth >= XriLimits.DescriptorDepth)
            {
                throw new XriException(
                    XriErrorCode.DescriptorTooLarge,
                    $"{subject} passes the limit of {XriLimits.DescriptorDepth} levels of elements."
                );
            }
        }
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

    private static string Decode(byte[] bytes, string? charset, string subject)
    {
        if ((TextEncodings.FromMark(bytes, out var markLength) ?? TextEncodings.FromZeros(bytes)) is { } evident)
        {
            return evident.DecodeOrNull(bytes, markLength) ?? throw Undecodable(subject, evident.WebName);
        }

        // Servers and editors often put a default label on a document. Bytes that are valid UTF-8 are all but never anything else.
        var head = Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 256));
        var declared = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)""").Groups[1].Value;
        var labels = new[] { charset, declared }.Where(label => label.HasText()).Select(label => label!).ToList();
        var encodings = labels
            .Select(TextEncodings.Find)
            .OfType<Encoding>()
            .Select(e => e is UnicodeEncoding or UTF32Encoding ? TextEncodings.Utf8 : e);
        return encodings
            .DefaultIfEmpty(TextEncodings.Utf8)
            .OrderByDescending(encoding => encoding is UTF8Encoding)
            .Select(encoding => encoding.DecodeOrNull(bytes))
            .FirstOrDefault(text => text is not null)
            ?? throw Undecodable(subject, labels.FirstOrDefault() ?? "UTF-8");
    }

    private static XriException Undecodable(string subject, string encoding) =>
        new(
            XriErrorCode.InvalidEncoding,
            $"{subject} cannot be decoded as {encoding}. Save it as UTF-8, or name its encoding in the XML declaration."
        );

    private static XriException TooLarge(string subject) =>
        new(XriErrorCode.DescriptorTooLarge, $"{subject} passes the limit of 1 MiB for a descriptor.");
}
