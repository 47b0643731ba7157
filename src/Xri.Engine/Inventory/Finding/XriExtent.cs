using System.Text;
using System.Text.RegularExpressions;

namespace Xri.Engine.Inventory.Finding;

/// <summary>
/// One XRI in running text: where it ends, what it says without the escapes of that text, and how another would be
/// written in its place.
/// </summary>
internal sealed class XriExtent
{
    /// <summary>How far past <see cref="Reach"/> the text may be looked at.</summary>
    public const int Lookahead = Surroundings.LongestRestOfValue + 32;

    private const string Scheme = "xri:";

    // Quotes of many languages, and the full stop, commas and brackets of East Asian text.
    private const string Boundaries =
        "\"<>`|\\\u00AB\u00BB\u2018\u2019\u201C\u201D\u201E\u2026\u3001\u3002\u300C\u300D\uFF08\uFF09\uFF0C";

    private const string ClosingPunctuation = ".,;:!?";

    private static readonly AsciiSet s_ordinary = new(AsciiSet.Letters + AsciiSet.Digits + "-_~.:!*=$@/");
    private static readonly AsciiSet s_ordinaryInUrl = new(AsciiSet.Letters + AsciiSet.Digits + "-_~.:!*=$@");
    private static readonly Regex s_placeholder = new(@"\G((?<=[/:*=@])<[A-Za-z][\w-]{0,29}>|<%=.{1,100}?%>)");
    private static readonly Regex s_otherIdentifier = new(@"(?i)xri[:\\%]|:\\*/\\*/");
    private static readonly Regex s_nextParameter = new(@"\G([\w.-]{1,40}=|[\s""']|\z)");
    private static readonly Regex s_urlEncodedOpening = new("(?i)\\Gxri(%(25)?3A|:%(25)?(2F|40|3D|2B|24|21|28))");

    private readonly string _text;
    private readonly Surroundings _around;
    private readonly TextEscapes _escapes;
    private readonly bool _isBare;
    private readonly bool _isInQuery;
    private int _endOfEscapes;
    private int _depth;
    private bool _hasEncodedSlash;
    private bool _hasQuery;
    private char _closer = ' ';

    private XriExtent(string text, int start, Surroundings around, TextEscapes escapes)
    {
        _text = text;
        _around = around;
        _escapes = escapes;
        _isBare = !text.HasPrefix("xri", start);
        _isInQuery = around.IsInQuery;
        _endOfEscapes = start;
        Start = start;
        End = start;

        var xri = ScratchBuilder.Borrow();
        ReadToBoundary(xri);
        var isValue = xri.Length > Scheme.Length && ReadRestOfValue(xri);
        Reach = End;
        if (!isValue && xri.Length <= XriLimits.Length)
        {
            LeaveOffClosingMarks(xri);
        }

        Xri = xri.Return();
    }

    /// <summary>What the text says, which may not be valid.</summary>
    public string Xri { get; }

    public int Start { get; }

    public int End { get; private set; }

    /// <summary>How far the text was read, which is past the end if punctuation was left off.</summary>
    public int Reach { get; private set; }

    /// <summary>The XRI as it stands in the text.</summary>
    public string Spelling => _endOfEscapes == Start ? Xri : _text[Start..End];

    /// <summary>Whether it is more than a scheme, and not the name of a variable, a tag or an attribute.</summary>
    public bool IsXri => _isBare || (HasMoreThanScheme && !(char.IsLetter(Xri[Scheme.Length]) && StandsAsName));

    /// <summary>Whether it is the value of an <c>xmlns</c> attribute.</summary>
    public bool IsNamespaceName => _around.IsNamespaceName;

    private bool HasMoreThanScheme => Xri.TrimEnd('/').Length > Scheme.Length;

    private bool StandsAsName =>
        _around.OpensTag
        || _around.Opener == '_'
        || (_escapes.Format == TextFormat.Xml && Xri.EndsWith('=') && _closer is '"' or '\'');

    /// <summary>Reads from a scheme or an i-number. Gives null if that is only a part of a word.</summary>
    public static XriExtent? Read(string text, int start, TextFormat format)
    {
        if (text.HasPrefix("xri", start) && !IsColonOfScheme(text, start + 3, format))
        {
            return null;
        }

        var around = new Surroundings(text, start, format);
        if (around.EndsWord)
        {
            return null;
        }

        var escapes = new TextEscapes(format, around.Opener, PercentAt(text, start, around));
        var extent = new XriExtent(text, start, around, escapes);
        if (escapes.Percent is not null || !extent.HasOnlyEncodedSlashes())
        {
            return extent;
        }

        var decoded = new XriExtent(text, start, around, escapes with { Percent = "%" });
        decoded.Reach = Math.Max(decoded.Reach, extent.Reach);
        return decoded;
    }

    /// <summary>Another XRI in this one's escaping, or null if it would not be read back whole from here.</summary>
    public string? Respell(string xri)
    {
        var isPlain = _endOfEscapes == Start && _escapes.Percent is null && s_ordinary.ContainsAll(xri);
        if (isPlain && char.IsAsciiLetterOrDigit(xri[^1]))
        {
            return xri;
        }

        var spelling = _escapes.Encode(xri, Spelling);
        var before = _text[Math.Max(0, Start - Surroundings.Lookbehind)..Start];
        var after = _text[End..Math.Min(_text.Length, Reach + Lookahead)];
        var reread = Read(before + spelling + after, before.Length, _escapes.Format);
        return reread?.Xri == xri && reread.End == before.Length + spelling.Length ? spelling : null;
    }

    private static char At(string text, int index) => index < text.Length ? text[index] : ' ';

    // A second colon makes it a name such as XRI::Parser.
    private static bool IsColonOfScheme(string text, int index, TextFormat format)
    {
        var first = At(text, index);
        if (first == ':')
        {
            return At(text, index + 1) != ':';
        }

        return first is '\\' or '%' or '&' && new TextEscapes(format, Percent: "%25").Decode(text, ref index) == ":";
    }

    private static string? PercentAt(string text, int start, Surroundings around)
    {
        var mayBeEncoded = At(text, start + 3) == '%' || At(text, start + 4) == '%';
        if (mayBeEncoded && s_urlEncodedOpening.Match(text, start) is { Success: true } opening)
        {
            return opening.Value.Contains("%25") ? "%25" : "%";
        }

        return around.IsOpenerUrlEncoded ? "%" : null;
    }

    // Some encoders leave the colon and the symbol as they are.
    private bool HasOnlyEncodedSlashes() =>
        _isInQuery && !Xri.Contains('/') && Xri.Contains("%2F", StringComparison.OrdinalIgnoreCase);

    private void ReadToBoundary(StringBuilder xri)
    {
        var ordinary = _escapes.Percent is null ? s_ordinary : s_ordinaryInUrl;

        // One character past the limit is enough to have it refused as too long.
        while (End < _text.Length && xri.Length <= XriLimits.Length)
        {
            var next = ordinary.Skip(_text, End, Math.Min(_text.Length, End + XriLimits.Length + 1 - xri.Length));
            if (next == End)
            {
                next += PlaceholderLength();
            }

            if (next > End)
            {
                xri.Append(_text, End, next - End);
                End = next;
            }
            else if (_text[End] == ' ' || !ReadCharacter(xri))
            {
                return;
            }
        }
    }

    /// <summary>A part of a template that is to be filled in. Ending there would give a valid, wrong XRI.</summary>
    private int PlaceholderLength() =>
        _text[End] == '<' && _escapes.Format != TextFormat.Xml ? s_placeholder.Match(_text, End).Length : 0;

    /// <summary>Takes the next character, unless it ends the XRI.</summary>
    private bool ReadCharacter(StringBuilder xri)
    {
        var next = End;
        var character = _escapes.Decode(_text, ref next);
        var isSpaceOfForm = _text[End] == '+' && At(_text, Start + 3) == '%';
        if (isSpaceOfForm)
        {
            character = " ";
        }

        var isUrlEncoded = isSpaceOfForm || (_text[End] == '%' && next > End + 1);
        if (character is [var first, ..] && (EndsPartOfUrl(first, isUrlEncoded) ?? EndsInText(first, next)))
        {
            _closer = first;
            return false;
        }

        // Braces are not legal. They count so that a template such as /${NAME} comes out whole, as a broken row.
        _depth += character is "(" or "[" or "{" ? 1 : 0;
        _depth -= character is ")" or "]" or "}" ? 1 : 0;
        _hasEncodedSlash |= isUrlEncoded && character == "/";
        _hasQuery |= character == "?";
        Append(xri, character, next);
        return true;
    }

    private void Append(StringBuilder xri, string character, int next)
    {
        var isEscaped = next - End != character.Length || _text[End] != character[0];
        _endOfEscapes = isEscaped ? next : _endOfEscapes;
        xri.Append(character);
        End = next;
    }

    /// <summary>Whether a character ends the XRI's part of a URL, or null if that does not decide it.</summary>
    private bool? EndsPartOfUrl(char character, bool isUrlEncoded)
    {
        // A URL inside a URL has its own delimiters encoded once, and its values twice.
        var isNested = _around.IsOpenerUrlEncoded || _escapes.Percent == "%25";
        var isDelimiter = !isUrlEncoded || (isNested && !_text.HasPrefix("%25", End));
        return character switch
        {
            '&' or '#' when isDelimiter && (_isInQuery || _escapes.Percent is not null) => true,
            '/' or '?' when !isUrlEncoded && _hasEncodedSlash => !_isInQuery,
            ' ' when isUrlEncoded && _isInQuery => false,
            _ => null,
        };
    }

    private bool EndsInText(char character, int next) =>
        character switch
        {
            ')' or ']' or '}' => _depth == 0,

            // It belongs to O'Brien, but not to 'a quoted word'.
            '\'' => !char.IsLetterOrDigit(At(_text, next)),
            ',' or ';' => _depth == 0 && (_isBare || _text.HasPrefix(Scheme, next)),

            // The body of a form, and other lists of name=value, have no question mark before them.
            '&' => _around.Opener == '=' && !_hasQuery && s_nextParameter.IsMatch(_text, next),

            // In a distinguished name, it joins two attributes.
            '+' => _depth == 0 && _isBare,
            '^' => At(_text, next) == '[',
            _ => char.IsWhiteSpace(character) || char.IsControl(character) || Boundaries.Contains(character),
        };

    /// <summary>Reads past a space or <c>&amp;lt;</c> where the format says that the value goes on.</summary>
    private bool ReadRestOfValue(StringBuilder xri)
    {
        var mayGoOn = _closer is ' ' or '\u00A0' || (_closer == '<' && At(_text, End) == '&');
        var end = mayGoOn && End < _text.Length && xri.Length <= XriLimits.Length ? _around.EndOfValue(End) : -1;
        if (end < 0)
        {
            return false;
        }

        // With another identifier in it, the value is a list or a sentence.
        var rest = _text[End..end].TrimEnd();
        if (rest.Length == 0 || s_otherIdentifier.IsMatch(rest))
        {
            return false;
        }

        end = End + rest.Length;
        while (End < end)
        {
            var next = End;
            var character = _escapes.Decode(_text, ref next);
            Append(xri, character, next);
        }

        return true;
    }

    private void LeaveOffClosingMarks(StringBuilder xri)
    {
        if (_closer == '>' && EndsWith('-', 2))
        {
            LeaveOff(xri, 2);
        }

        var isEnclosed =
            (_around.Opener, _closer)
            is
                ('"', '"')
                or
                ('\'', '\'')
                or
                ('`', '`')
                or
                ('<', '>')
                or
                ('>', '<')
                or
                ('=', '&');
        var closedMarks = "";
        while (!isEnclosed && End > _endOfEscapes)
        {
            var last = _text[End - 1];
            var count = ClosingPunctuation.Contains(last) ? 1 : 0;
            if (last is '*' or '_' or '~' && !closedMarks.Contains(last))
            {
                count = _around.OpenEmphasis(last);
                closedMarks += last;
            }

            if (count == 0 || !EndsWith(last, count))
            {
                return;
            }

            LeaveOff(xri, count);
        }
    }

    /// <summary>Whether a character ends the XRI so many times without being escaped.</summary>
    private bool EndsWith(char character, int count) =>
        End - count >= _endOfEscapes && _text.Occurrences(character, End - count, End) == count;

    private void LeaveOff(StringBuilder xri, int count)
    {
        xri.Length -= count;
        End -= count;
    }
}
