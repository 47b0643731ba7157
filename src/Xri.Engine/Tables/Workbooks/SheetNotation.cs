using System.Globalization;
using System.Text;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>The place of a cell, which a sheet writes as in <c>AB12</c>.</summary>
/// <param name="Row">From 1, or 0 if the text gave none.</param>
/// <param name="Column">From 0, or -1 if the text gave none that a sheet has.</param>
internal readonly record struct CellAddress(long Row, int Column)
{
    private const int Letters = 26;

    public static CellAddress Parse(string text)
    {
        var column = 0L;
        var row = 0L;
        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                row = Math.Min((row * 10) + (c - '0'), int.MaxValue);
            }
            else if (char.IsAsciiLetter(c) && row == 0)
            {
                column = Math.Min((column * Letters) + (Texts.ToLowerAscii(c) - 'a' + 1), int.MaxValue);
            }
        }

        return new CellAddress(row, column <= TableLimits.SheetColumns ? (int)column - 1 : -1);
    }

    public override string ToString() => $"{ColumnName(Column)}{Row}";

    private static string ColumnName(int column)
    {
        var last = (char)('A' + (column % Letters));
        return column < Letters ? $"{last}" : ColumnName((column / Letters) - 1) + last;
    }
}

/// <summary>A rectangle of cells, which a sheet writes as in <c>A2:B9</c>.</summary>
internal readonly record struct CellRange(CellAddress First, CellAddress Last)
{
    public static CellRange Parse(string text)
    {
        var corners = text.Split(':');
        return new CellRange(CellAddress.Parse(corners[0]), CellAddress.Parse(corners[^1]));
    }
}

/// <summary>How a workbook spells the characters that XML cannot hold: U+001B is <c>_x001B_</c>.</summary>
internal static class CellText
{
    private const int EscapeLength = 7;

    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (NeedsEscape(text, i))
            {
                escaped ??= new StringBuilder().Append(text, 0, i);
                escaped.Append("_x").Append(((int)text[i]).ToString("X4", CultureInfo.InvariantCulture)).Append('_');
            }
            else
            {
                escaped?.Append(text[i]);
            }
        }

        return escaped?.ToString() ?? text;
    }

    public static string Unescape(string text)
    {
        if (!text.Contains("_x"))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        var i = 0;
        while (i < text.Length)
        {
            if (OpensEscape(text, i) && text[i + EscapeLength - 1] == '_')
            {
                plain.Append((char)Convert.ToInt32(text.Substring(i + 2, 4), 16));
                i += EscapeLength;
            }
            else
            {
                plain.Append(text[i]);
                i++;
            }
        }

        return plain.ToString();
    }

    private static bool NeedsEscape(string text, int i) =>
        text[i] switch
        {
            '\t' or '\n' => false,
            < ' ' or >= '\uFFFE' => true,
            '_' => OpensEscape(text, i),
            < '\uD800' or > '\uDFFF' => false,
            _ => !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1)),
        };

    // The closing underscore is not asked for, because the escape of the next character would supply one.
    private static bool OpensEscape(string text, int i) =>
        i + EscapeLength <= text.Length
        && text[i] == '_'
        && text[i + 1] == 'x'
        && text.Substring(i + 2, 4).All(Uri.IsHexDigit);
}
