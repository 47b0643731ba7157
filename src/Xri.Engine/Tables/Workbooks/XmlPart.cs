using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>
/// One XML file inside an .xlsx, read forward in bounded memory. Namespaces are ignored, as Excel has two sets.
/// If it is given a stream, it copies each node there as it moves past, but for those that are omitted or replaced.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private const int MostDepth = 64;

    private readonly MeteredStream _stream;
    private readonly XmlReader _xml;
    private readonly StringBuilder _text = new();
    private readonly XmlWriter? _copy;
    private int? _omittedDepth;

    public XmlPart(ZipArchiveEntry entry, TableRequest request, Stream? copy)
    {
        _stream = new MeteredStream(entry, request, TableLimits.RowXmlBytes);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            CheckCharacters = false,
        };
        _xml = XmlReader.Create(_stream, settings);
        if (copy is not null)
        {
            var exact = new XmlWriterSettings
            {
                Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                NewLineHandling = NewLineHandling.Entitize,
                CheckCharacters = false,
            };
            _copy = XmlWriter.Create(copy, exact);
            _copy.WriteStartDocument(standalone: true);
        }
    }

    /// <summary>The current element's name.</summary>
    public string Name => _xml.LocalName;

    public string Namespace => _xml.NamespaceURI;

    public bool IsEmpty => _xml.IsEmptyElement;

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

    public bool IsSet(string attribute) => Attribute(attribute) is "1" or "true";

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

    /// <summary>Leaves the current element, and all that is in it, out of the copy.</summary>
    public void Omit() => _omittedDepth = Depth;

    /// <summary>Copies only the current element's start, for the caller to fill and to end.</summary>
    public XmlWriter Replace(params string[] withoutAttributes)
    {
        Omit();
        CopyStart(_copy!, withoutAttributes);
        return _copy!;
    }

    public void Dispose()
    {
        _copy?.Dispose();
        _xml.Dispose();
        _stream.Dispose();
    }

    private bool Read()
    {
        if (_xml.Depth > MostDepth)
        {
            throw new InvalidDataException($"Its XML is nested more than {MostDepth} deep.");
        }

        if (_copy is not null)
        {
            CopyNode(_copy);
        }

        return _xml.Read();
    }

    private void CopyNode(XmlWriter copy)
    {
        if (_omittedDepth is not null)
        {
            var isAtEnd = Depth == _omittedDepth && (IsEmpty || _xml.NodeType == XmlNodeType.EndElement);
            _omittedDepth = isAtEnd ? null : _omittedDepth;
            return;
        }

        switch (_xml.NodeType)
        {
            case XmlNodeType.Element when IsEmpty:
                CopyStart(copy, []);
                copy.WriteEndElement();
                break;
            case XmlNodeType.Element:
                CopyStart(copy, []);
                break;
            case XmlNodeType.EndElement:
                copy.WriteFullEndElement();
                break;
            case XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                copy.WriteWhitespace(_xml.Value);
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA:
                copy.WriteString(_xml.Value);
                break;
        }
    }

    private void CopyStart(XmlWriter copy, string[] withoutAttributes)
    {
        copy.WriteStartElement(_xml.Prefix, _xml.LocalName, _xml.NamespaceURI);
        while (_xml.MoveToNextAttribute())
        {
            if (Array.IndexOf(withoutAttributes, _xml.Name) < 0)
            {
                copy.WriteAttributeString(_xml.Prefix, _xml.LocalName, _xml.NamespaceURI, _xml.Value);
            }
        }

        _xml.MoveToElement();
    }
}

/// <summary>
/// Unpacks an entry, and stops at the size that it declared, or when one row or text has taken too much.
/// </summary>
internal sealed class MeteredStream(ZipArchiveEntry entry, TableRequest request, long allowance) : Stream
{
    private readonly Stream _content = entry.Open();
    private long _position;
    private long _renewedAt;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => entry.Length;

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public double Progress => Length == 0 ? 1 : (double)_position / Length;

    public void RenewAllowance() => _renewedAt = _position;

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = _content.Read(buffer, offset, count);
        _position += read;
        if (_position > Length)
        {
            throw new InvalidDataException("A part of it unpacks to more than it declares.");
        }

        if (_position - _renewedAt > allowance)
        {
            throw Workbook.TooLarge(request, "has a row or a text larger than", allowance);
        }

        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }
}
