using System.Globalization;
using System.Text;

namespace Xri.Engine;

/// <summary>The part of <c>Rune</c> that the engine needs; netstandard2.0 has no such type.</summary>
internal static class CodePoints
{
    /// <summary>Reads one code point. A lone surrogate comes back as itself.</summary>
    public static int At(string text, int index, out int length)
    {
        length = char.IsSurrogatePair(text, index) ? 2 : 1;
        return length == 2 ? char.ConvertToUtf32(text, index) : text[index];
    }

    public static IEnumerable<int> In(string text)
    {
        for (var i = 0; i < text.Length; )
        {
            yield return At(text, i, out var length);
            i += length;
        }
    }

    public static StringBuilder AppendCodePoint(this StringBuilder text, int codePoint) =>
        codePoint <= char.MaxValue ? text.Append((char)codePoint) : text.Append(char.ConvertFromUtf32(codePoint));

    public static string Name(int codePoint) => "U+" + codePoint.ToString("X4", CultureInfo.InvariantCulture);

    /// <summary>The grammar's <c>ucschar</c>.</summary>
    public static bool IsUcs(int codePoint) =>
        codePoint switch
        {
            (>= 0xA0 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF) or (>= 0xFDF0 and <= 0xFFEF) => true,
            (>= 0x10000 and <= 0xDFFFF) or (>= 0xE1000 and <= 0xEFFFF) => (codePoint & 0xFFFF) <= 0xFFFD,
            _ => false,
        };

    /// <summary>RFC 3987's <c>iprivate</c>.</summary>
    public static bool IsPrivateUse(int codePoint) =>
        codePoint is (>= 0xE000 and <= 0xF8FF) or (>= 0xF0000 and <= 0xFFFFD) or (>= 0x100000 and <= 0x10FFFD);
}
