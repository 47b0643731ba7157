using System.Globalization;
using System.Text;

namespace Xri.Engine.Common;

/// <summary>The part of <c>Rune</c> that the engine needs; netstandard2.0 has no such type.</summary>
internal static class CodePoints
{
    /// <summary>Reads one code point. A lone surrogate comes back as itself.</summary>
    public static int At(string text, int index, out int length)
    {
        if (char.IsHighSurrogate(text[index]) && char.IsSurrogatePair(text, index))
        {
            length = 2;
            return char.ConvertToUtf32(text, index);
        }

        length = 1;
        return text[index];
    }

    public static IEnumerable<int> In(string text)
    {
        var i = 0;
        while (i < text.Length)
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

    /// <summary>
    /// Whether a <c>ucschar</c> is blank, invisible or changes the direction of text. This is a list, and no question
    /// to the platform, because the canonical form depends on it.
    /// </summary>
    public static bool IsInvisible(int codePoint) =>
        codePoint switch
        {
            // Spaces, and the fillers and the Braille cell that look like them.
            0xA0 or 0x1680 or 0x3000 or 0x115F or 0x1160 or 0x3164 or 0xFFA0 or 0x2800 => true,

            // More spaces, with joiners, separators and marks of direction among them.
            (>= 0x2000 and <= 0x200F) or (>= 0x2028 and <= 0x202F) or (>= 0x205F and <= 0x206F) => true,
            0xAD or 0x034F or 0x061C or 0x17B4 or 0x17B5 or 0xFEFF => true,

            // Variation selectors, and the controls of hieroglyphs, shorthand and music.
            (>= 0x180B and <= 0x180F) or (>= 0xFE00 and <= 0xFE0F) or (>= 0x13430 and <= 0x1343F) => true,
            (>= 0x1BCA0 and <= 0x1BCA3) or (>= 0x1D173 and <= 0x1D17A) => true,
            _ => false,
        };

    /// <summary>RFC 3987's <c>iprivate</c>.</summary>
    public static bool IsPrivateUse(int codePoint) =>
        codePoint is (>= 0xE000 and <= 0xF8FF) or (>= 0xF0000 and <= 0xFFFFD) or (>= 0x100000 and <= 0x10FFFD);
}
