using System.Globalization;

namespace Xri.Engine;

/// <summary>The rules for the text of header fields (RFC 9110, section 5).</summary>
internal static class HttpSyntax
{
    private static readonly AsciiSet s_token = new(AsciiSet.Letters + AsciiSet.Digits + "!#$%&'*+-.^_`|~");

    /// <summary>Whether text can be a method or a header's name.</summary>
    public static bool IsToken(string text) => text.Length > 0 && s_token.ContainsAll(text);

    /// <summary>Whether text can be sent as a header's value, and stays inside that header.</summary>
    public static bool IsFieldValue(string text) => text.All(c => c is (>= ' ' and <= '~') or '\t');

    /// <summary>Whether a request header is a precondition: If-Match and its kin, or WebDAV's If.</summary>
    public static bool IsCondition(string header) => header.HasPrefix("if-") || header.EqualsIgnoreCase("If");

    /// <summary>A count of seconds, quoted or not, or null. One that is too large is as good as for ever.</summary>
    public static TimeSpan? ParseSeconds(string? text)
    {
        var digits = text?.Trim().Trim('"') ?? "";
        if (digits.Length == 0 || !digits.All(c => char.IsAsciiDigit(c)))
        {
            return null;
        }

        var fits = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        return TimeSpan.FromSeconds(fits ? seconds : int.MaxValue);
    }
}
