using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Tables.Text;

namespace Xri.Engine.Inventory.Finding;

/// <summary>What seems to be an XRI, the line on which it starts, and how many characters come before it.</summary>
internal readonly record struct FoundText(long Line, long Offset, XriExtent Extent)
{
    public string Text => Extent.Xri;
}

/// <summary>
/// Looks for the starts of XRIs in a document that arrives block by block, and keeps track of the line and of XML.
/// What it finds does not depend on where the blocks are cut.
/// </summary>
/// <param name="path">The document's file, whose name may tell its format.</param>
/// <param name="includeBare">Whether i-numbers without a scheme are found too.</param>
internal sealed class XriScanner(string? path = null, bool includeBare = false)
{
    // Small enough that a block stays off the large object heap.
    private const int BlockSize = 16 * 1024;

    // Four hexadecimal digits, or a few that are divided, tell an i-number from code such as a =!b or !!0.
    private static readonly Regex s_iNumber = new(
        @"(?i)[=@!]!(?:[0-9A-F]{4}|[0-9][0-9A-F]{0,2}![0-9A-F]{1,4})(?![0-9A-Z_])"
    );

    private readonly TextFormat _namedFormat = FormatOf(path);
    private readonly StringBuilder _window = new();
    private string _text = "";
    private long _offset;
    private int _position;
    private bool? _isXml;
    private bool _isInCData;

    /// <summary>The line that the scanner has reached.</summary>
    public long Line { get; set; } = 1;

    /// <summary>Scans a whole file.</summary>
    public IEnumerable<FoundText> Scan(TextFile file, CancellationToken cancellationToken)
    {
        var block = new char[BlockSize];
        var isLast = false;
        while (!isLast)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var count = file.ReadBlock(block);
            isLast = count < block.Length;
            foreach (var found in Scan(block, count, isLast))
            {
                yield return found;
            }
        }
    }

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
        var start = Math.Max(_position - Surroundings.Lookbehind, 0);
        _window.Clear().Append(_text, start, _text.Length - start).Append(block, 0, count);
        _text = _window.ToString();
        _offset += start;
        _position -= start;
        return Scan(isLast);
    }

    private static TextFormat FormatOf(string? path) =>
        Files.ExtensionOf(path) switch
        {
            ".properties" => TextFormat.Properties,
            ".ldif" or ".ldf" => TextFormat.Ldif,
            _ => TextFormat.Other,
        };

    private List<FoundText> Scan(bool isLast)
    {
        var found = new List<FoundText>();
        var settled = isLast ? _text.Length : _text.Length - XriExtent.Lookahead;
        var scheme = -1;
        var iNumber = includeBare ? -1 : _text.Length;
        while (true)
        {
            scheme = scheme < _position ? NextScheme() : scheme;
            iNumber = iNumber < _position ? NextINumber() : iNumber;
            var start = Math.Min(scheme, iNumber);
            if (start >= settled)
            {
                AdvanceTo(Math.Max(_position, settled));
                return found;
            }

            AdvanceTo(start);
            var extent = XriExtent.Read(_text, start, FormatAt(start));
            if (extent?.Reach > settled)
            {
                return found;
            }

            if (extent is { IsXri: true })
            {
                found.Add(new FoundText(Line, _offset + start, extent));
            }

            AdvanceTo(Math.Max(extent?.End ?? 0, start + 1));
        }
    }

    private int NextScheme()
    {
        var index = _text.IndexOf("xri", _position, StringComparison.OrdinalIgnoreCase);
        return index < 0 ? _text.Length : index;
    }

    private int NextINumber() =>
        s_iNumber.Match(_text, _position) is { Success: true } next ? next.Index : _text.Length;

    private char At(int index) => index >= 0 && index < _text.Length ? _text[index] : '\0';

    private TextFormat FormatAt(int start)
    {
        // Logs and prose quote XML too, and there an XRI follows a tag.
        var hasEntities = !_isInCData && (_isXml == true || At(start - 1) == '>');
        return hasEntities ? TextFormat.Xml : _namedFormat;
    }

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
            var marker = _isInCData ? Surroundings.CDataEnd : Surroundings.CDataStart;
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
