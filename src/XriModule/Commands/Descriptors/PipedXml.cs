namespace XriModule;

/// <summary>
/// Sorts a stream of items into XML documents, whose lines it puts together again, and everything else. No XRI begins
/// with an angle bracket.
/// </summary>
internal sealed class PipedXml(Action<string> takeDocument, Action<XriInput> takeOther)
{
    private static readonly char[] s_padding = [' ', '\t', '\r', '\n', '\uFEFF', '\u001A'];

    // Blank lines are empty XRIs unless they stand next to a document, which only a later item can show.
    private readonly List<XriInput> _blanks = [];
    private XmlLines? _document;
    private bool _followsDocument;

    public void Add(XriInput input)
    {
        var text = PSObjects.Unwrap(input.Value) as string;
        var start = text?.TrimStart(s_padding);
        if (text is not null && (start is ['<', ..] || _document is { IsOpen: true }))
        {
            AddXml(text);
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

    private void AddXml(string text)
    {
        _blanks.Clear();
        if (text.HasPrefix("<?xml "))
        {
            EndDocument();
        }

        var isWhole = _document is null && text.TrimEnd(s_padding).Contains('\n');
        _document ??= new XmlLines();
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
