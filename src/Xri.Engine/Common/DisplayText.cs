using System.Globalization;
using System.Text;

namespace Xri.Engine;

/// <summary>Makes text from files and strangers safe to show: it cannot steer a terminal or hide itself.</summary>
public static class DisplayText
{
    private const int QuotedLength = 200;

    /// <summary>Writes control and invisible characters as <c>&lt;U+001B&gt;</c>.</summary>
    public static string Escape(string text)
    {
        if (Texts.IsPrintable(text))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length);
        var i = 0;
        while (i < text.Length)
        {
            var codePoint = CodePoints.At(text, i, out var length);
            if (IsInvisible(text, i))
            {
                safe.Append('<').Append(CodePoints.Name(codePoint)).Append('>');
            }
            else
            {
                safe.Append(text, i, length);
            }

            i += length;
        }

        return safe.ToString();
    }

    internal static string EscapeLines(string text) => string.Join("\n", text.Split('\n').Select(Escape));

    /// <summary>Quotes text for a message, cut short if it is long.</summary>
    public static string Quote(string text) =>
        $"'{Escape(text.Length <= QuotedLength ? text : text[..QuotedLength] + "...")}'";

    /// <summary>A count with thousands separators, the same in every culture.</summary>
    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    internal static string Time(DateTimeOffset value) =>
        value.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    internal static bool IsInvisible(string text, int index) =>
        CharUnicodeInfo.GetUnicodeCategory(text, index)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
