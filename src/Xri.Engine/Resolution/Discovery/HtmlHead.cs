using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine.Resolution.Discovery;

/// <summary>
/// Scans the head of an HTML page in one pass. It never looks at the body, where visitors may be able to write. As in a
/// browser, the head needs no tags: it begins with the page, and ends at the first text or element of the body.
/// </summary>
internal sealed class HtmlHead(string html)
{
    private const string Blanks = " \t\r\n\f";

    private static readonly string[] s_headElements =
        "html head base basefont bgsound link meta noframes noscript script style template title".Split(' ');
    private static readonly string[] s_textElements =
        "iframe noembed noframes noscript script style textarea title xmp".Split(' ');
    private static readonly string[] s_endTags = ["/head", "/body", "/html", "/br"];

    private static readonly Regex s_tagName = new(@"\G</?[A-Za-z][^ \t\r\n\f/>]*");
    private static readonly Regex s_contentMark = new(@"<!(?=--)|-->|</?[A-Za-z]+(?=[ \t\r\n\f/>])");

    // A doctype, an XML declaration and an end tag without a name count as comments.
    private static readonly Regex s_comment = new(@"\G<(?:!--(?s:-?>|.*?(?:--!?>|\z))|[!?/][^>]*>?)");

    private int _position;

    private bool IsAtEnd => _position >= html.Length;

    /// <summary>The content of the first <c>meta</c> whose <c>http-equiv</c> is one of the headers, or null.</summary>
    public static string? FindMeta(byte[] page, string? charset, IReadOnlyList<string> headers)
    {
        // A bad byte elsewhere on the page must not hide a URL.
        var encoding = (charset is null ? null : TextEncodings.Find(charset)) ?? Encoding.UTF8;
        var lenient = encoding.WithFallback(DecoderFallback.ReplacementFallback);
        using var reader = new StreamReader(new MemoryStream(page), lenient, detectEncodingFromByteOrderMarks: true);
        return new HtmlHead(reader.ReadToEnd()).FindMeta(headers);
    }

    /// <summary>Whether a tag belongs to the body. Other end tags, and a second head, are ignored.</summary>
    private static bool EndsHead(Tag tag) =>
        tag.Name.StartsWith('/') ? s_endTags.Contains(tag.Name) : !s_headElements.Contains(tag.Name);

    private string? FindMeta(IReadOnlyList<string> headers)
    {
        // What a template holds is no part of the page.
        var templates = 0;
        while (ReadTag(endsAtText: templates == 0) is { } tag && (templates > 0 || !EndsHead(tag)))
        {
            switch (tag.Name)
            {
                case "template":
                    templates++;
                    break;
                case "/template" when templates > 0:
                    templates--;
                    break;
                case "meta" when templates == 0 && tag.NamesOneOf(headers) && tag["content"] is { } content:
                    return content;
                case var name when s_textElements.Contains(name) && !tag.IsEmpty:
                    SkipContent(name);
                    break;
            }
        }

        return null;
    }

    /// <summary>The next tag, or null at the end of the page or, if asked, at text, which begins the body.</summary>
    private Tag? ReadTag(bool endsAtText)
    {
        SkipAny(Blanks);
        while (!IsAtEnd)
        {
            if (Match(s_tagName) is { } opening)
            {
                return ReadAttributes(opening[1..].ToLowerInvariant());
            }

            if (Match(s_comment) is null)
            {
                if (endsAtText)
                {
                    return null;
                }

                _position++;
            }

            SkipAny(Blanks);
        }

        return null;
    }

    /// <summary>Goes to the end tag of an element whose content is text.</summary>
    private void SkipContent(string element)
    {
        // A script that is wrapped in a comment may write another script, whose end tag is not its own.
        var isInComment = false;
        var isInInnerScript = false;
        for (var mark = s_contentMark.Match(html, _position); mark.Success; mark = mark.NextMatch())
        {
            var text = mark.Value.ToLowerInvariant();
            var isEndTag = text == "</" + element;
            if (isEndTag && !isInInnerScript)
            {
                _position = mark.Index;
                return;
            }

            isInComment = element == "script" && text != "-->" && (isInComment || text == "<!");
            isInInnerScript = isInComment && !isEndTag && (isInInnerScript || text == "<script");
        }

        _position = html.Length;
    }

    private string? Match(Regex pattern)
    {
        var match = pattern.Match(html, _position);
        _position += match.Length;
        return match.Success ? match.Value : null;
    }

    // A tag that the end of the page cuts short does not count.
    private Tag? ReadAttributes(string name)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        SkipAny(Blanks + "/");
        while (!IsAtEnd && html[_position] != '>')
        {
            var attribute = ReadWord(Blanks + "/>=");
            attributes.TryAdd(attribute, ReadValue());
            SkipAny(Blanks + "/");
        }

        return Skip('>') ? new Tag(name, attributes, IsEmpty: html[_position - 2] == '/') : null;
    }

    private string ReadValue()
    {
        SkipAny(Blanks);
        if (!Skip('='))
        {
            return "";
        }

        SkipAny(Blanks);
        if (!Skip('"') && !Skip('\''))
        {
            return ReadUntil(Blanks + ">");
        }

        var quote = html[_position - 1];
        var value = ReadUntil(quote.ToString());
        Skip(quote);
        return value;
    }

    // The first character always belongs to it, so the scan cannot stand still.
    private string ReadWord(string ends)
    {
        var first = html[_position];
        _position++;
        return first + ReadUntil(ends);
    }

    private string ReadUntil(string ends)
    {
        var start = _position;
        while (!IsAtEnd && !ends.Contains(html[_position]))
        {
            _position++;
        }

        return html[start.._position];
    }

    private bool Skip(char expected)
    {
        if (IsAtEnd || html[_position] != expected)
        {
            return false;
        }

        _position++;
        return true;
    }

    private void SkipAny(string characters)
    {
        while (!IsAtEnd && characters.Contains(html[_position]))
        {
            _position++;
        }
    }

    /// <param name="Name">In lower case, with the slash of an end tag.</param>
    /// <param name="Attributes">Their values as written.</param>
    /// <param name="IsEmpty">Whether it closes itself, as in XHTML.</param>
    private sealed record Tag(string Name, Dictionary<string, string> Attributes, bool IsEmpty)
    {
        public string? this[string name] => WebUtility.HtmlDecode(Attributes.GetValueOrDefault(name))?.Trim();

        public bool NamesOneOf(IReadOnlyList<string> headers) => headers.Any(this["http-equiv"].EqualsIgnoreCase);
    }
}
