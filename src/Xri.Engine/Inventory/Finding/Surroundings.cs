using System.Text.RegularExpressions;

namespace Xri.Engine.Inventory.Finding;

/// <summary>What the text before an XRI says about it: what opens it, and what may therefore close it.</summary>
internal readonly struct Surroundings
{
    /// <summary>How far before the start of an XRI its text may be looked at.</summary>
    public const int Lookbehind = 256;

    /// <summary>How far past a space the end of a value is looked for.</summary>
    public const int LongestRestOfValue = 1024;

    public const string CDataStart = "<![CDATA[";
    public const string CDataEnd = "]]>";

    private const int LongestOpener = 6;

    private static readonly char[] s_lineEnds = ['\r', '\n'];

    private readonly string _text;
    private readonly int _start;
    private readonly int _earliest;
    private readonly TextFormat _format;
    private readonly int _openerStart;

    public Surroundings(string text, int start, TextFormat format)
    {
        _text = text;
        _start = start;
        _earliest = Math.Max(0, start - Lookbehind);
        _format = format;
        _openerStart = Math.Max(0, start - 1);
        Opener = At(start - 1);
        if (Opener == ' ')
        {
            return;
        }

        if (FollowsColourCode())
        {
            Opener = ' ';
            return;
        }

        var everyEscape = new TextEscapes(TextFormat.Xml, Percent: "%25");
        for (var from = Math.Max(0, start - LongestOpener); from < start - 1; from++)
        {
            var end = from;
            if (text[from] is '\\' or '&' or '%' && everyEscape.Decode(text, ref end) is [var opener] && end == start)
            {
                Opener = opener;
                _openerStart = from;
                break;
            }
        }
    }

    /// <summary>The character before the XRI, whichever way it is spelled. A colour code counts as a space.</summary>
    public char Opener { get; }

    public bool IsOpenerUrlEncoded => At(_openerStart) == '%' && _openerStart < _start - 1;

    /// <summary>Whether the XRI is the value of a parameter in a URL's query.</summary>
    public bool IsInQuery =>
        Opener == '=' && Precedes(@"(?i)([?&]|&amp;|\\u0026|%(25)?(3F|26))[\w.%\[\]-]+", _openerStart);

    /// <summary>Whether the XRI would be the end of a longer word. An underscore may also open emphasis.</summary>
    public bool EndsWord =>
        char.IsAsciiLetterOrDigit(Opener) || (Opener == '_' && char.IsLetterOrDigit(At(SkipBack(_start, "_") - 1)));

    public bool IsNamespaceName => Opener is '"' or '\'' && Precedes(@"\bxmlns(:[\w.-]+)?\s*=\s*", _openerStart);

    public bool OpensTag => Opener == '<' || (Opener == '/' && At(_start - 2) == '<');

    /// <summary>The length of a run such as <c>**</c> that opens Markdown's emphasis earlier on the line.</summary>
    public int OpenEmphasis(char mark)
    {
        for (var end = _start; end > _earliest && At(end - 1) is not ('\r' or '\n'); end--)
        {
            if (At(end - 1) != mark)
            {
                continue;
            }

            var start = SkipBack(end, mark.ToString());
            var opensWord = char.IsLetterOrDigit(At(end)) || "*_~`[@=".Contains(At(end));
            if (!opensWord || char.IsWhiteSpace(At(start - 1)) || "*_~([\"'>|".Contains(At(start - 1)))
            {
                return opensWord ? end - start : 0;
            }

            end = start + 1;
        }

        return 0;
    }

    /// <summary>
    /// If the XRI opens a string, an element or a property that goes on past a space, where that ends. Otherwise -1.
    /// </summary>
    public int EndOfValue(int space)
    {
        if (Opener is '"' or '\'')
        {
            var quote = _text[_openerStart.._start];
            return EndOfMatch($@"(?:\\[^\r\n]|[^\r\n\\])*?(?={Regex.Escape(quote)}(?![\p{{L}}\d]))", space);
        }

        var before = _format == TextFormat.Xml ? SkipBack(_start, " \t\r\n") : _start;
        if (At(before - 1) == '>')
        {
            return EndOfMatch(@"[^<\r\n]*(?=(?:[\r\n]\s*)?</)", space);
        }

        if (Opener == '[' && Precedes(Regex.Escape(CDataStart), _start))
        {
            return EndOfMatch($@"[^\r\n]*?(?={CDataEnd})", space);
        }

        if (_format == TextFormat.Properties && Precedes(@"(?<![^\r\n])[ \t]*[\w.-]+[ \t]*[=:][ \t]*", _start))
        {
            var reach = Math.Min(LongestRestOfValue, _text.Length - space);
            var lineEnd = _text.IndexOfAny(s_lineEnds, space, reach);
            return lineEnd < 0 ? space + reach : lineEnd;
        }

        return -1;
    }

    private char At(int index) => index >= _earliest && index < _text.Length ? _text[index] : ' ';

    private int SkipBack(int end, string skipped)
    {
        while (end > _earliest && skipped.Contains(_text[end - 1]))
        {
            end--;
        }

        return end;
    }

    // The escape character before the bracket has many spellings in logs, and is sometimes lost.
    private bool FollowsColourCode() => Opener is 'm' or 'K' && At(SkipBack(_start - 1, "0123456789;") - 1) == '[';

    private bool Precedes(string pattern, int end) =>
        Regex.IsMatch(_text[Math.Min(_earliest, end)..end], pattern + @"\z", RegexOptions.RightToLeft);

    private int EndOfMatch(string pattern, int start)
    {
        var rest = _text.Substring(start, Math.Min(LongestRestOfValue, _text.Length - start));
        var match = Regex.Match(rest, "^" + pattern);
        return match.Success ? start + match.Length : -1;
    }
}
