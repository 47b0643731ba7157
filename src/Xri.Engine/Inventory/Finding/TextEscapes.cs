using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Xri.Engine.Syntax;

namespace Xri.Engine.Inventory.Finding;

/// <summary>The formats whose escapes cannot be recognised where they stand.</summary>
internal enum TextFormat
{
    Other,
    Xml,
    Properties,
    Ldif,
}

/// <summary>How the text around an XRI spells characters: it reads those spellings, and writes them.</summary>
/// <param name="Format">The format at that place. Inside CDATA it is not XML.</param>
/// <param name="Quote">The character before the XRI. Between apostrophes, SQL doubles an apostrophe.</param>
/// <param name="Percent">What opens a URL's escape: <c>%</c>, <c>%25</c> if it was encoded twice, or null.</param>
internal readonly record struct TextEscapes(TextFormat Format, char Quote = ' ', string? Percent = null)
{
    private const int LongestEscape = 32;

    private static readonly AsciiSet s_unreserved = new(AsciiSet.Letters + AsciiSet.Digits + "-._~*!()");
    private static readonly Regex s_entity = new(@"\G&#?[0-9A-Za-z]{1,7};");

    // Those of JSON, Java, MySQL, Markdown and the shells. JSON inside JSON has several backslashes before a slash.
    private static readonly Regex s_backslash = new(@"\G\\(u[0-9A-Fa-f]{4}|\\{0,2}/|[-nrt""':=!#*_()$@+&.])");
    private static readonly Regex s_continuation = new(@"\G\\\r?\n[ \t]*");
    private static readonly Regex s_fold = new(@"\G\r?\n ");

    /// <summary>
    /// The character that the text at <paramref name="index"/> stands for, or nothing where a long line is folded.
    /// Moves past it.
    /// </summary>
    public string Decode(string text, ref int index)
    {
        var (character, length) = text[index] switch
        {
            '\'' when Quote == '\'' && text.HasPrefix("''", index) => ("'", 2),
            '&' when Format == TextFormat.Xml => DecodeEntity(text, index),
            '%' when Percent is not null => DecodePercent(text, index),
            '\\' => DecodeBackslash(text, index),
            '\r' or '\n' when Format == TextFormat.Ldif => ("", Match(s_fold, text, index).Length),
            _ => ("", 0),
        };
        if (length == 0)
        {
            length = char.IsSurrogatePair(text, index) ? 2 : 1;
            character = text.Substring(index, length);
        }

        index += length;
        return character;
    }

    /// <summary>Writes an XRI as another was written. What the two begin and end with keeps its spelling.</summary>
    public string Encode(string xri, string model)
    {
        var units = new List<(string Character, string Spelling)>();
        var index = 0;
        while (index < model.Length)
        {
            var from = index;
            units.Add((Decode(model, ref index), model[from..index]));
        }

        var (first, start) = (0, 0);
        while (first < units.Count && StandsAt(xri, start, units[first].Character))
        {
            start += units[first++].Character.Length;
        }

        var (last, end) = (units.Count, xri.Length);
        while (last > first && EndsAt(xri, start, end, units[last - 1].Character))
        {
            end -= units[--last].Character.Length;
        }

        var written = new StringBuilder(string.Concat(units.Take(first).Select(unit => unit.Spelling)));
        foreach (var character in CodePoints.In(xri[start..end]).Select(char.ConvertFromUtf32))
        {
            written.Append(units.Find(unit => unit.Character == character).Spelling ?? Spell(character, model));
        }

        return written.Append(string.Concat(units.Skip(last).Select(unit => unit.Spelling))).ToString();
    }

    private static bool StandsAt(string text, int index, string part) =>
        string.CompareOrdinal(text, index, part, 0, part.Length) == 0;

    private static bool EndsAt(string text, int start, int end, string part) =>
        end - part.Length >= start && StandsAt(text, end - part.Length, part);

    private static string Match(Regex escape, string text, int index) =>
        escape.Match(text, index, Math.Min(LongestEscape, text.Length - index)).Value;

    private static (string Character, int Length) DecodeEntity(string text, int index)
    {
        var entity = Match(s_entity, text, index);
        var character = WebUtility.HtmlDecode(entity);
        return (character, character == entity ? 0 : entity.Length);
    }

    private static string AsUnicodeEscape(char c) => @"\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture);

    private (string Character, int Length) DecodeBackslash(string text, int index)
    {
        var escape = Match(s_backslash, text, index);
        return escape switch
        {
            "" => ("", Format == TextFormat.Properties ? Match(s_continuation, text, index).Length : 0),
            [_, 'u' or 'n' or 'r' or 't', ..] => (Regex.Unescape(escape), escape.Length),
            _ => (escape[^1..], escape.Length),
        };
    }

    private (string Character, int Length) DecodePercent(string text, int index)
    {
        var percent = text.HasPrefix(Percent!, index) ? Percent! : "%";
        var once = text.Substring(index, Math.Min(LongestEscape, text.Length - index)).Replace(percent, "%");
        var codePoint = PercentEncoding.CodePointAt(once, 0, once.Length, out var length);
        var spelledLength = length / PercentEncoding.EscapeLength * (percent.Length + 2);
        var isWhole = codePoint >= 0 && index + spelledLength <= text.Length;
        return isWhole ? (char.ConvertFromUtf32(codePoint), spelledLength) : ("", 0);
    }

    /// <summary>A character that the model does not have, as the program that wrote the model would spell it.</summary>
    private string Spell(string character, string model)
    {
        if (Percent is not null)
        {
            return PercentEncoding.EscapeAllBut(s_unreserved, character).Replace("%", Percent);
        }

        return character[0] switch
        {
            '&' when Format == TextFormat.Xml => "&amp;",
            '\'' when Quote == '\'' => Format == TextFormat.Xml ? "&apos;" : "''",
            '/' when model.Contains(@"\/") => @"\/",
            ':' or '=' or '!' or '#' when model.Contains(@"\:") => @"\" + character,
            > '~' when Format == TextFormat.Properties || model.Contains(@"\u") => string.Concat(
                character.Select(AsUnicodeEscape)
            ),
            _ => character,
        };
    }
}
