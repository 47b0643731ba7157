using System.Text;
using System.Text.RegularExpressions;

namespace XriModule;

/// <summary>
/// Gathers the lines of one XML document, and tells where it ends. It follows only the tags that have the root's name,
/// so a document that is broken inside still ends in the right place, and gives one error.
/// </summary>
internal sealed class XmlLines
{
    // Well past the limit for a descriptor, so what is cut off here is refused as too large.
    private const int MostKept = 4 * 1024 * 1024;

    private static readonly Regex s_markup = new(@"<!--|-->|<!\[CDATA\[|\]\]>|</?[^\s<>/!?]+|/?>");

    private readonly StringBuilder _text = new();
    private string? _root;
    private string? _awaited;
    private int _depth;
    private bool _isInRootTag;

    public bool HasRoot => _root is not null;

    /// <summary>Whether the next line belongs to the document, whatever it looks like.</summary>
    public bool IsOpen { get; private set; }

    public bool IsComplete => HasRoot && !IsOpen;

    public void Add(string line)
    {
        if (_text.Length < MostKept)
        {
            _text.Append(line).Append('\n');
        }

        foreach (Match token in s_markup.Matches(line))
        {
            Follow(token.Value);
        }
    }

    public override string ToString() => _text.ToString().TrimEnd('\n');

    private void Follow(string token)
    {
        if (_awaited is not null && token != _awaited)
        {
            return;
        }

        _awaited = token switch
        {
            "<!--" => "-->",
            "<![CDATA[" => "]]>",
            _ => null,
        };
        if (_awaited is null)
        {
            CountRootTags(token);
        }

        IsOpen = _depth > 0 || token[0] == '<';
    }

    private void CountRootTags(string token)
    {
        if (token is ['<', not '/', ..])
        {
            _root ??= token[1..];
            _isInRootTag = token[1..] == _root;
            _depth += _isInRootTag ? 1 : 0;
            return;
        }

        if (token == "</" + _root || (token == "/>" && _isInRootTag))
        {
            _depth--;
        }

        _isInRootTag = false;
    }
}
