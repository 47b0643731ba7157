using System.Text;
using System.Text.RegularExpressions;
using XriModule.Binding;

namespace XriModule.Commands.Descriptors;

/// <summary>
/// Sorts a stream of items into XML or JSON documents, whose lines it puts together again, and everything else. No XRI
/// begins with an angle bracket or a brace.
/// </summary>
internal sealed class PipedDocuments(Action<string> takeDocument, Action<XriInput> takeOther)
{
    private static readonly char[] s_padding = [' ', '\t', '\r', '\n', '\uFEFF', '\u001A'];

    // Blank lines are empty XRIs unless they stand next to a document, which only a later item can show.
    private readonly List<XriInput> _blanks = [];
    private DocumentLines? _document;
    private bool _followsDocument;

    public void Add(XriInput input)
    {
        var text = PSObjects.Unwrap(input.Value) as string;
        var start = text?.TrimStart(s_padding);
        if (text is not null && (start is ['<' or '{', ..] || _document is { IsOpen: true }))
        {
            AddLine(text, isJson: start is ['{', ..]);
        }
        else if (start is "")
        {
            _blanks.Add(input);
        }
        else
        {
            Flush();
            takeOther(input);
        }
    }

    /// <summary>Hands over what is held, also a document that was cut short.</summary>
    public void Flush()
    {
        EndDocument();
        if (!_followsDocument)
        {
            _blanks.ForEach(takeOther);
        }

        _blanks.Clear();
        _followsDocument = false;
    }

    private void AddLine(string text, bool isJson)
    {
        _blanks.Clear();
        if (text.HasPrefix("<?xml ") || (isJson && _document is { IsOpen: false }))
        {
            EndDocument();
        }

        var isWhole = _document is null && text.TrimEnd(s_padding).Contains('\n');
        _document ??= isJson ? new JsonLines() : new XmlLines();
        _document.Add(text);
        if (isWhole || _document.IsComplete)
        {
            EndDocument();
        }
    }

    private void EndDocument()
    {
        if (_document is not { } document)
        {
            return;
        }

        // Comments may follow a document's end.
        if (document.HasRoot || !_followsDocument)
        {
            takeDocument(document.ToString());
        }

        _document = null;
        _followsDocument = true;
    }
}

/// <summary>Gathers the lines of one document, and tells where it ends.</summary>
internal abstract class DocumentLines(Regex markup)
{
    // Well past the limit for a descriptor, so what is cut off here is refused as too large.
    private const int MostKept = 4 * 1024 * 1024;

    private readonly StringBuilder _text = new();

    public abstract bool HasRoot { get; }

    /// <summary>Whether the next line belongs to the document, whatever it looks like.</summary>
    public bool IsOpen { get; protected set; }

    public bool IsComplete => HasRoot && !IsOpen;

    public void Add(string line)
    {
        if (_text.Length < MostKept)
        {
            _text.Append(line).Append('\n');
        }

        foreach (Match token in markup.Matches(line))
        {
            Follow(token.Value);
        }
    }

    public override string ToString() => _text.ToString().TrimEnd('\n');

    protected abstract void Follow(string token);
}

/// <summary>Counts the braces outside strings.</summary>
internal sealed class JsonLines() : DocumentLines(s_markup)
{
    private static readonly Regex s_markup = new("""[{}]|"(?>[^"\\]+|\\.)*"?""");

    private int _depth;

    public override bool HasRoot => true;

    protected override void Follow(string token)
    {
        _depth += token switch
        {
            "{" => 1,
            "}" => -1,
            _ => 0,
        };
        IsOpen = _depth > 0;
    }
}

/// <summary>
/// Follows only the tags that have the root's name, so a document that is broken inside still ends in the right place,
/// and gives one error.
/// </summary>
internal sealed class XmlLines() : DocumentLines(s_markup)
{
    private static readonly Regex s_markup = new(@"<!--|-->|<!\[CDATA\[|\]\]>|</?[^\s<>/!?]+|/?>");

    private string? _root;
    private string? _awaited;
    private int _depth;
    private bool _isInRootTag;

    public override bool HasRoot => _root is not null;

    protected override void Follow(string token)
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
