using System.Runtime.Serialization.Json;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Xri.Engine.Descriptors.Links;

/// <summary>
/// Reads JSON from strangers, within the limits. The one reader that both editions of .NET have takes documents that
/// are cut short, drops items after a missing comma and names no line, so the grammar is checked here first.
/// </summary>
internal sealed class SafeJson
{
    private const string Quoted = """
        "(?>[^"\\\x00-\x1F]+|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"
        """;
    private const string Number = @"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";

    private static readonly Regex s_name = new(@"\G" + Quoted);
    private static readonly Regex s_scalar = new($@"\G(?:{Quoted}|{Number}|true|false|null)");

    private readonly string _json;
    private readonly string _subject;
    private int _position;

    private SafeJson(string json, string subject)
    {
        _json = json;
        _subject = subject;
    }

    /// <summary>The document in .NET's mapping: an element for each value, whose <c>type</c> names its kind.</summary>
    public static XElement Parse(string text, string subject)
    {
        var json = DescriptorText.Trim(text, subject);
        new SafeJson(DescriptorText.BlankLinesBefore(json, text) + json, subject).CheckDocument();
        try
        {
            var bytes = Encoding.UTF8.GetBytes(json);
            using var reader = JsonReaderWriterFactory.CreateJsonReader(bytes, XmlDictionaryReaderQuotas.Max);
            return XElement.Load(reader);
        }
        catch (Exception e) when (e is XmlException or FormatException)
        {
            throw new XriException(XriErrorCode.MalformedJson, $"{subject} cannot be read as JSON: {e.Message}", e);
        }
    }

    private void CheckDocument()
    {
        CheckValue(depth: 0);
        SkipBlanks();
        Require(_position == _json.Length, "the end of the document");
    }

    private void CheckValue(int depth)
    {
        if (Skip('{'))
        {
            CheckItems(depth + 1, closing: '}');
        }
        else if (Skip('['))
        {
            CheckItems(depth + 1, closing: ']');
        }
        else
        {
            Require(Skip(s_scalar), "a value");
        }
    }

    private void CheckItems(int depth, char closing)
    {
        if (depth > XriLimits.DescriptorDepth)
        {
            var message = $"{_subject} passes the limit of {XriLimits.DescriptorDepth} levels of nesting.";
            throw new XriException(XriErrorCode.DescriptorTooLarge, message);
        }

        if (Skip(closing))
        {
            return;
        }

        do
        {
            if (closing == '}')
            {
                Require(Skip(s_name), "a name in double quotes");
                Require(Skip(':'), "':'");
            }

            CheckValue(depth);
        } while (Skip(','));

        Require(Skip(closing), $"',' or '{closing}'");
    }

    private bool Skip(char expected)
    {
        SkipBlanks();
        var isThere = _position < _json.Length && _json[_position] == expected;
        _position += isThere ? 1 : 0;
        return isThere;
    }

    private bool Skip(Regex token)
    {
        SkipBlanks();
        var match = token.Match(_json, _position);
        _position += match.Length;
        return match.Success;
    }

    private void SkipBlanks()
    {
        while (_position < _json.Length && _json[_position] is ' ' or '\t' or '\r' or '\n')
        {
            _position++;
        }
    }

    private void Require(bool isMet, string expected)
    {
        if (isMet)
        {
            return;
        }

        var line = _json.Occurrences('\n', 0, _position) + 1;
        var column = _position - _json.LastIndexOf('\n', Math.Max(_position - 1, 0));
        var found = _json[_position..] switch
        {
            "" => "the text ends",
            ['"', ..] when !s_name.IsMatch(_json, _position) => "a string is not closed, or has a bad escape",
            var rest => $"there is {DisplayText.Quote(rest[..1])}",
        };
        throw new XriException(
            XriErrorCode.MalformedJson,
            $"{_subject} is not well-formed JSON. At line {line}, position {column}, {found}; expected {expected}."
        );
    }
}
