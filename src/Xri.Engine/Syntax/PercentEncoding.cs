using System.Text;

namespace Xri.Engine.Syntax;

/// <summary>Reads and writes <c>%HH</c> escapes of UTF-8.</summary>
internal static class PercentEncoding
{
    public const int EscapeLength = 3;
    public const string UpperDigits = "0123456789ABCDEF";
    public const string LowerDigits = "0123456789abcdef";

    /// <summary>The octet escaped at <paramref name="index"/>, or -1.</summary>
    public static int OctetAt(string text, int index, int end)
    {
        if (index + 2 >= end || text[index] != '%')
        {
            return -1;
        }

        var high = HexValue(text[index + 1]);
        var low = HexValue(text[index + 2]);
        return high < 0 || low < 0 ? -1 : (high << 4) | low;
    }

    /// <summary>The character whose strictly legal UTF-8 is escaped at <paramref name="index"/>, or -1.</summary>
    public static int CodePointAt(string text, int index, int end, out int length)
    {
        length = EscapeLength;
        var lead = OctetAt(text, index, end);
        var (trailing, codePoint, least) = lead switch
        {
            < 0x80 => (0, lead, 0),
            >= 0xC0 and < 0xE0 => (1, lead & 0x1F, 0x80),
            >= 0xE0 and < 0xF0 => (2, lead & 0x0F, 0x800),
            >= 0xF0 and < 0xF8 => (3, lead & 0x07, 0x10000),
            _ => (0, -1, 0),
        };
        for (var i = 1; i <= trailing; i++)
        {
            var octet = OctetAt(text, index + (i * EscapeLength), end);
            if ((octet & 0xC0) != 0x80)
            {
                return -1;
            }

            codePoint = (codePoint << 6) | (octet & 0x3F);
        }

        if (codePoint < least || codePoint is (>= 0xD800 and <= 0xDFFF) or > 0x10FFFF)
        {
            return -1;
        }

        length += trailing * EscapeLength;
        return codePoint;
    }

    /// <summary>The character at <paramref name="index"/>, escaped or not, or -1 for an escape of none.</summary>
    public static int Decode(string text, int index, out int length) =>
        text[index] == '%' ? CodePointAt(text, index, text.Length, out length) : CodePoints.At(text, index, out length);

    public static StringBuilder AppendEscaped(this StringBuilder text, int codePoint, string digits = UpperDigits)
    {
        var (trailing, leadBits) = codePoint switch
        {
            < 0x80 => (0, 0x00),
            < 0x800 => (1, 0xC0),
            < 0x10000 => (2, 0xE0),
            _ => (3, 0xF0),
        };
        text.AppendOctet(leadBits | (codePoint >> (6 * trailing)), digits);
        for (var i = trailing - 1; i >= 0; i--)
        {
            text.AppendOctet(0x80 | ((codePoint >> (6 * i)) & 0x3F), digits);
        }

        return text;
    }

    public static StringBuilder AppendOctet(this StringBuilder text, int octet, string digits = UpperDigits) =>
        text.Append('%').Append(digits[octet >> 4]).Append(digits[octet & 0xF]);

    /// <summary>Escapes every character that is not in <paramref name="kept"/>.</summary>
    public static string EscapeAllBut(AsciiSet kept, string text) =>
        kept.ContainsAll(text) ? text : EscapeWhere(text, codePoint => !kept.Contains(codePoint));

    public static string EscapeWhere(string text, Func<int, bool> mustEscape)
    {
        var escaped = ScratchBuilder.Borrow();
        foreach (var codePoint in CodePoints.In(text))
        {
            if (mustEscape(codePoint))
            {
                escaped.AppendEscaped(codePoint);
            }
            else
            {
                escaped.AppendCodePoint(codePoint);
            }
        }

        return escaped.Return();
    }

    public static int HexValue(char c) =>
        c switch
        {
            >= '0' and <= '9' => c - '0',
            >= 'A' and <= 'F' => c - 'A' + 10,
            >= 'a' and <= 'f' => c - 'a' + 10,
            _ => -1,
        };
}
