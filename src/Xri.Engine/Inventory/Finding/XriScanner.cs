using System.Text;

namespace Xri.Engine;

/// <summary>What seems to be an XRI, and the line on which it stands.</summary>
internal readonly record struct FoundText(long Line, string Text);

/// <summary>
/// Looks for the starts of XRIs in a document that arrives block by block, and keeps track of the line and of XML.
/// What it finds does not depend on where the blocks are cut.
/// </summary>
internal sealed class XriScanner
{
    /// <summary>Small enough that a block stays off the large object heap.</summary>
    public const int BlockSize = 16 * 1024;

    private const string Scheme = "xri:";
    private const string CDataStart = "<![CDATA[";
    private const string CDataEnd = "]]>";

    // How much text before and after a position can bear on what it means.
    private const int Behind = 2;
    private const int Ahead = XriExtent.Lookahead;

    private readonly StringBuilder _window = new();
    private string _text = "";
    private int _position;
    private bool? _isXml;
    private bool _isInCData;

    /// <summary>The line that the scanner has reached.</summary>
    public long Line { get; set; } = 1;

    /// <summary>Scans text that ends where an XRI must end.</summary>
    public List<FoundText> Scan(string lines)
    {
        _text = lines;
        _position = 0;
        return Scan(isLast: true);
    }

    /// <summary>Scans the next block. An XRI near its end is left for the next call, unless this is the last.</summary>
    public List<FoundText> Scan(char[] block, int count, bool isLast)
    {
        var start = Math.Max(_position - Behind, 0);
        _window.Clear().Append(_text, start, _text.Length - start).Append(block, 0, count);
        _text = _window.ToString();
        _position -= start;
        return Scan(isLast);
    }

    private List<FoundText> Scan(bool isLast)
    {
        var found = new List<FoundText>();
        var settled = isLast ? _text.Length : _text.Length - Ahead;
        while (true)
        {
            var start = _text.IndexOf(Scheme, _position, StringComparison.OrdinalIgnoreCase);
            if (start < 0 || start >= settled)
            {
                AdvanceTo(Math.Max(_position, settled));
                return found;
            }

            AdvanceTo(start);
            if (!StartsXri(start))
            {
                AdvanceTo(start + Scheme.Length);
                continue;
            }

            // Logs and prose quote XML too, and there an XRI follows a tag.
            var hasEntities = !_isInCData && (_isXml == true || At(start - 1) == '>');
            var text = XriExtent.Read(_text, start, hasEntities, out var end);
            if (end > settled)
            {
                return found;
            }

            if (text is not null && !IsAttributeName(text, end))
            {
                found.Add(new FoundText(Line, text));
            }

            AdvanceTo(end);
        }
    }

    private char At(int index) => index >= 0 && index < _text.Length ? _text[index] : '\0';

    /// <summary>Tells an XRI from the end of a longer word, a name such as XRI::Parser, and an XML tag.</summary>
    private bool StartsXri(int start)
    {
        var before = At(start - 1);
        var after = At(start + Scheme.Length);
        var followsEscape = At(start - 2) == '\\' && before is 'n' or 'r' or 't';
        var endsWord = (char.IsAsciiLetterOrDigit(before) || before == '_') && !followsEscape;
        var opensTag = before == '<' || (before == '/' && At(start - 2) == '<');
        return !endsWord && after != ':' && !(opensTag && char.IsLetter(after));
    }

    private bool IsAttributeName(string text, int end) =>
        _isXml == true && char.IsLetter(text[Scheme.Length]) && text.EndsWith('=') && At(end) is '"' or '\'';

    private void AdvanceTo(int end)
    {
        _isXml ??= OpensWithMarkup(end);
        if (_isXml == true)
        {
            FollowCData(end);
        }

        Line += CountLineEnds(end);
        _position = end;
    }

    /// <summary>Whether the document is XML, or null if it has been blank so far.</summary>
    private bool? OpensWithMarkup(int end)
    {
        for (var i = _position; i < end; i++)
        {
            if (!char.IsWhiteSpace(_text[i]))
            {
                return _text[i] == '<' && (At(i + 1) is '?' or '!' || char.IsLetter(At(i + 1)));
            }
        }

        return null;
    }

    private void FollowCData(int end)
    {
        var from = _position;
        while (from < end)
        {
            var marker = _isInCData ? CDataEnd : CDataStart;
            var reach = Math.Min(end + marker.Length - 1, _text.Length);
            var index = _text.IndexOf(marker, from, reach - from, StringComparison.Ordinal);
            if (index < 0)
            {
                return;
            }

            _isInCData = !_isInCData;
            from = index + marker.Length;
        }
    }

    private int CountLineEnds(int end)
    {
        var count = _text.Occurrences('\n', _position, end);
        for (var i = NextReturn(_position, end); i >= 0; i = NextReturn(i + 1, end))
        {
            count += At(i + 1) == '\n' ? 0 : 1;
        }

        return count;
    }

    private int NextReturn(int start, int end) => _text.IndexOf('\r', start, end - start);
}
