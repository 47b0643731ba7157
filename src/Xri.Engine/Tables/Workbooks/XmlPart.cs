using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Xri.Engine;

/// <summary>
/// One XML file inside an .xlsx, read forward in bounded memory. Namespaces are ignored, as Excel has two sets.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private const int MostDepth = 64;

    private readonly MeteredStream _stream;
    private readonly XmlReader _xml;
    private readonly StringBuilder _text = new();

    public XmlPart(ZipArchiveEntry entry, TableRequest request)
    {
        _stream = new MeteredStream(entry, request);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CheckCharacters = false,
        };
        _xml = XmlReader.Create(_stream, settings);
    }

    /// <summary>The current element's name.</summary>
    public string Name => _xml.LocalName;

    public int Depth => _xml.Depth;

    public double Progress => _stream.Progress;

    /// <summary>Goes to the next element at any depth, which gets a new allowance of bytes.</summary>
    public bool NextElement()
    {
        _stream.RenewAllowance();
        while (Read())
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Goes to the next element inside the one that began at <paramref name="depth"/>, or to its end.
    /// </summary>
    public bool NextInside(int depth)
    {
        if (_xml.Depth == depth && _xml.IsEmptyElement)
        {
            return false;
        }

        while (Read() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    public string? Attribute(string name) => _xml.GetAttribute(name);

    public int? Number(string attribute) =>
        int.TryParse(Attribute(attribute), NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : null;

    /// <summary>The <c>r:id</c> by which the current element names another part.</summary>
    public string? RelationshipId() =>
        _xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
        ?? _xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");

    /// <summary>The text in the current element.</summary>
    public string ReadText()
    {
        var depth = _xml.Depth;
        if (_xml.IsEmptyElement || !Read() || _xml.Depth == depth)
        {
            return "";
        }

        var first = _xml.Value;
        StringBuilder? whole = null;
        while (Read() && _xml.Depth > depth)
        {
            whole ??= new StringBuilder(first);
            whole.Append(_xml.Value);
        }

        return whole?.ToString() ?? first;
    }

    /// <summary>
    /// The text of a string that may have runs of formatting, without the readings of Japanese words.
    /// </summary>
    public string ReadRichText()
    {
        var depth = Depth;
        _text.Clear();
        while (NextInside(depth))
        {
            if (Name == "t")
            {
                _text.Append(ReadText());
            }
            else if (Name == "rPh")
            {
                ReadText();
            }
        }

        return CellText.Unescape(_text.ToString());
    }

    public void Dispose()
    {
        _xml.Dispose();
        _stream.Dispose();
    }

    private bool Read()
    {
        if (_xml.Depth > MostDepth)
        {
            throw new InvalidDataException($"Its XML is nested more than {MostDepth} deep.");
        }

        return _xml.Read();
    }
}
