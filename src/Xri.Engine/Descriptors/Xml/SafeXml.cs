using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Xri.Engine.Descriptors.Xml;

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

    public static XElement Load(string path) => Parse(DescriptorText.Load(path), DisplayText.Quote(path));

    /// <inheritdoc cref="DescriptorText.Decode"/>
    public static XElement Parse(byte[] bytes, string? charset, string subject) =>
        Parse(DescriptorText.Decode(bytes, charset, subject), subject);

    public static XElement Parse(string text, string subject)
    {
        var trimmed = DescriptorText.Trim(text, subject);
        RefuseOtherText(trimmed, subject);
        var xml = WithLinesOf(text, trimmed);
        try
        {
            // XElement has no depth limit, and recurses when it is copied or printed.
            CheckDepth(xml, subject);
            using var reader = Open(xml);
            var root = XElement.Load(reader);
            root.AddAnnotation(new LineNumbers(root, xml));
            return root;
        }
        catch (XmlException e) when (e.LineNumber == 0 && xml.Contains("<!DOCTYPE", StringComparison.Ordinal))
        {
            var message = $"{subject} has a DTD, which is refused for safety. Remove its <!DOCTYPE> declaration.";
            throw new XriException(XriErrorCode.DtdProhibited, message, e);
        }
        catch (XmlException e)
        {
            var cause = DescribeOtherStart(trimmed) ?? DescribeBareAmpersand(xml, e) ?? e.Message;
            throw new XriException(XriErrorCode.MalformedXml, $"{subject} is not well-formed XML: {cause}", e);
        }
    }

    /// <summary>The line on which an element began, or 0 if it was not parsed from XML.</summary>
    public static int Line(this XElement element) =>
        element.AncestorsAndSelf().Last().Annotation<LineNumbers>()?.Of(element) ?? 0;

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

    // Blank lines may not come before a declaration, so they go after it, and later lines keep their numbers.
    private static string WithLinesOf(string original, string trimmed)
    {
        var blankLines = DescriptorText.BlankLinesBefore(trimmed, original);
        return blankLines.Length == 0 ? trimmed : trimmed.Insert(DeclarationOf(trimmed).Length, blankLines);
    }

    private static string DeclarationOf(string xml) => xml.HasPrefix("<?xml") ? xml[..(xml.IndexOf('>') + 1)] : "";

    // A reader of text takes a buffer of 8 KB, and a reader of bytes only what it needs. But that one obeys a declared
    // encoding, which is right only if the text says UTF-8 or nothing.
    private static XmlReader Open(string xml)
    {
        var declaration = DeclarationOf(xml);
        var isUtf8 =
            !declaration.Contains("encoding", StringComparison.Ordinal)
            || declaration.Contains("utf-8", StringComparison.OrdinalIgnoreCase);
        return isUtf8 && xml[0] == '<' && Texts.IsAscii(xml)
            ? XmlReader.Create(new MemoryStream(Encoding.ASCII.GetBytes(xml)), s_settings)
            : XmlReader.Create(new StringReader(xml), s_settings);
    }

    private static void RefuseOtherText(string text, string subject)
    {
        if (text.Length == 0)
        {
            throw new XriException(XriErrorCode.EmptyDescriptor, $"{subject} is empty.");
        }

        if (text[0] == '{')
        {
            throw new XriException(XriErrorCode.MalformedXml, $"{subject} looks like JSON, where only XML will do.");
        }

        if (IsHtml(text))
        {
            throw new XriException(
                XriErrorCode.NotADescriptor,
                $"{subject} is an HTML page, not a descriptor. It may be a sign-in page or a proxy's notice."
            );
        }
    }

    private static string? DescribeOtherStart(string xml) =>
        xml[0] == '<'
            ? null
            : $"Line 1 begins with {DisplayText.Quote(xml[..Math.Min(xml.Length, 20)])}, not with a tag.";

    // The reader blames the character at which the would-be entity name ends, such as the "=" in "?a=1&b=2".
    private static string? DescribeBareAmpersand(string xml, XmlException failure)
    {
        var line = Regex.Split(xml, "\r\n?|\n").ElementAtOrDefault(failure.LineNumber - 1) ?? "";
        var ampersand = Regex
            .Matches(line, @"&(?>#?[\w.:-]*)(?!;)|&(?=;)")
            .Cast<Match>()
            .FirstOrDefault(match => match.Index + match.Length >= failure.LinePosition - 1);
        if (ampersand is null || ampersand.Index >= failure.LinePosition - 1)
        {
            return null;
        }

        return $"Write '&' as '&amp;'. Line {failure.LineNumber}, position {ampersand.Index + 1}.";
    }

    private static bool IsHtml(string text) =>
        Regex.IsMatch(
            text[..Math.Min(text.Length, 1024)],
            @"^(?:<\?[^>]*>|<!--[^>]*>|\s)*<(?:!doctype\s+html|html|head|body)\b",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

    private static void CheckDepth(string xml, string subject)
    {
        // Most documents have too few tags to be deep, and are spared this first reading.
        if (xml.Occurrences('<', 0, xml.Length) <= XriLimits.DescriptorDepth)
        {
            return;
        }

        using var reader = Open(xml);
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

    /// <summary>Finds the lines when one is first needed, since they would double a document's objects.</summary>
    private sealed class LineNumbers(XElement root, string xml)
    {
        private Dictionary<XElement, int>? _lines;

        public int Of(XElement element) => LazyInitializer.EnsureInitialized(ref _lines, Read)![element];

        private Dictionary<XElement, int> Read()
        {
            using var reader = Open(xml);
            var numbered = XElement.Load(reader, LoadOptions.SetLineInfo).DescendantsAndSelf();
            return root.DescendantsAndSelf()
                .Zip(numbered, (element, twin) => (element, line: ((IXmlLineInfo)twin).LineNumber))
                .ToDictionary(pair => pair.element, pair => pair.line);
        }
    }
}
