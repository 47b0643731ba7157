using System.Net;
using System.Text;

namespace Xri.Engine;

/// <summary>
/// Scans the head of an HTML page in one pass. It never looks at the body, where visitors may be able to write.
/// </summary>
internal sealed class HtmlHead(string html)
{
    private const string Blanks = " \t\r\n\f";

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

    private string? FindMeta(IReadOnlyList<string> headers)
    {
        var isInHead = false;
        while (ReadTag() is { } tag)
        {
            switch (tag.Name)
            {
                case "body" or "/head" or "/body" or "/html":
                case "head" or "html" when isInHead:
                    return null;
                case "head":
                    isInHead = true;
                    break;
                case "script" or "style" or "title" or "textarea" when !tag.IsEmpty:
                    SkipPast("</" + tag.Name);
                    break;
                case "meta"
                    when isInHead && tag["content"] is { } content && headers.Any(tag["http-equiv"].EqualsIgnoreCase):
                    return content;
                default:
                    break;
            }
        }

        return null;
    }

    private Tag? ReadTag()
    {
        while (SkipPast("<"))
        {
            if (html.HasPrefix("!--", _position))
            {
                _position++;
                SkipPast("-->");
            }
            else if (!IsAtEnd && (char.IsAsciiLetter(html[_position]) || html[_position] == '/'))
            {
                var name = ReadWord(Blanks + "/>");
                return ReadAttributes(name.ToLowerInvariant());
            }
        }

        return null;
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

        return IsAtEnd ? null : new Tag(name, attributes, IsEmpty: html[_position - 1] == '/');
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

    private bool SkipPast(string text)
    {
        var index = html.IndexOf(text, _position, StringComparison.OrdinalIgnoreCase);
        _position = index < 0 ? html.Length : index + text.Length;
        return index >= 0;
    }

    /// <param name="Name">In lower case, with the slash of an end tag.</param>
    /// <param name="Attributes">Their values as written.</param>
    /// <param name="IsEmpty">Whether it closes itself, as in XHTML.</param>
    private sealed record Tag(string Name, Dictionary<string, string> Attributes, bool IsEmpty)
    {
        public string? this[string name] => WebUtility.HtmlDecode(Attributes.GetValueOrDefault(name))?.Trim();
    }
}
