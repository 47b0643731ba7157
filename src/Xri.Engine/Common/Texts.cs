using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Xri.Engine.Common;

/// <summary>Small, culture-free operations on strings.</summary>
internal static class Texts
{
#if NET
    public static bool IsAscii(string text) => Ascii.IsValid(text);

    /// <summary>Whether text holds only visible ASCII characters and spaces.</summary>
    public static bool IsPrintable(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~');

    public static int Occurrences(this string text, char wanted, int start, int end) =>
        text.AsSpan(start, end - start).Count(wanted);

    /// <summary>The text with its start, which must be ASCII, in lower case.</summary>
    public static string ToLowerAsciiUpTo(this string text, int end) =>
        string.Create(text.Length, (text, end), static (lower, source) =>
        {
            source.text.CopyTo(lower);
            Ascii.ToLowerInPlace(lower[..source.end], out _);
        });
#else
    public static bool IsAscii(string text) => text.All(c => c < 0x80);

    public static bool IsPrintable(string text) => text.All(c => c is >= ' ' and <= '~');

    public static int Occurrences(this string text, char wanted, int start, int end) =>
        text[start..end].Count(c => c == wanted);

    public static string ToLowerAsciiUpTo(this string text, int end) => text[..end].ToLowerInvariant() + text[end..];
#endif

    public static char ToLowerAscii(char c) => c is >= 'A' and <= 'Z' ? (char)(c | 0x20) : c;

    /// <summary>Whether text holds white space or a control character, as no URI does.</summary>
    public static bool HasBlanks(string text) =>
        IsPrintable(text) ? text.Contains(' ') : text.Any(c => char.IsWhiteSpace(c) || char.IsControl(c));

    public static bool HasText([NotNullWhen(true)] this string? text) => !string.IsNullOrWhiteSpace(text);

    public static string? NullIfBlank(this string? text) => text.HasText() ? text : null;

    public static bool EqualsIgnoreCase(this string? text, string? other) =>
        string.Equals(text, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a prefix, given in lower-case ASCII, stands at <paramref name="start"/> in any case.</summary>
    public static bool HasPrefix(this string text, string prefix, int start = 0)
    {
        if (text.Length - start < prefix.Length)
        {
            return false;
        }

        for (var i = 0; i < prefix.Length; i++)
        {
            if (ToLowerAscii(text[start + i]) != prefix[i])
            {
                return false;
            }
        }

        return true;
    }

    public static string WithTrailingSlash(this string text) => text.EndsWith('/') ? text : text + "/";

    /// <summary>The SHA-256 of the text, in lower-case hexadecimal.</summary>
    public static string Digest(string text) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text))).ToLowerInvariant();

    /// <summary>Finds a member by name alone; <c>Enum.TryParse</c> would also take numbers and lists.</summary>
    public static T? ToEnum<T>(this string? name)
        where T : struct, Enum
    {
        if (name is null || !Enum.TryParse<T>(name, ignoreCase: true, out var value))
        {
            return null;
        }

        var trimmed = name.Trim();
        return char.IsLetter(trimmed[0]) && trimmed.EqualsIgnoreCase(value.ToString()) ? value : null;
    }
}
