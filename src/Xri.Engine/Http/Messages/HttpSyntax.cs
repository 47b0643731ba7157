using System.Globalization;

namespace Xri.Engine.Http.Messages;

/// <summary>The rules for the text of header fields (RFC 9110, section 5).</summary>
internal static class HttpSyntax
{
    private static readonly AsciiSet s_digits = new(AsciiSet.Digits);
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
        if (digits.Length == 0 || !s_digits.ContainsAll(digits))
        {
            return null;
        }

        var fits = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        return TimeSpan.FromSeconds(fits ? seconds : int.MaxValue);
    }
}

/// <summary>
/// Reads the three formats of RFC 9110, section 5.6.7, and nothing else. The platform's parser accepts other zones and
/// spellings, which must count as expired, and refuses a wrong weekday, which does not matter.
/// </summary>
internal static class HttpDates
{
    private static readonly DateTimeFormatInfo s_english = DateTimeFormatInfo.InvariantInfo;

    /// <summary>The time, or null. <paramref name="now"/> decides the century of a two-digit year.</summary>
    public static DateTimeOffset? Parse(string? text, DateTimeOffset now)
    {
        // Nearly every date is in the preferred format, for which the platform has a much faster parser.
        if (DateTimeOffset.TryParseExact(text, "r", s_english, DateTimeStyles.None, out var preferred))
        {
            return preferred;
        }

        var space = text?.IndexOf(' ') ?? -1;
        if (space < 0)
        {
            return null;
        }

        // RFC 9111, section 4.2, asks a cache to ignore case.
        var day = text![..space];
        var rest = text[(space + 1)..].ToUpperInvariant();
        if (!day.EndsWith(','))
        {
            return IsDay(day, s_english.AbbreviatedDayNames) ? ParseAscTime(rest) : null;
        }

        if (IsDay(day[..^1], s_english.AbbreviatedDayNames))
        {
            return ParseExact(rest, "dd MMM yyyy HH:mm:ss 'GMT'");
        }

        return IsDay(day[..^1], s_english.DayNames) ? ParseRfc850(rest, now) : null;
    }

    private static bool IsDay(string text, string[] names) => Array.Exists(names, text.EqualsIgnoreCase);

    private static DateTimeOffset? ParseAscTime(string text) =>
        ParseExact(text, "MMM dd HH:mm:ss yyyy") ?? ParseExact(text, "MMM'  'd HH:mm:ss yyyy");

    // The year is the latest that is no more than 50 years ahead.
    private static DateTimeOffset? ParseRfc850(string text, DateTimeOffset now)
    {
        if (ParseExact(text, "dd-MMM-yy HH:mm:ss 'GMT'") is not { } date)
        {
            return null;
        }

        var latest = now.AddYears(50);
        while (date <= latest)
        {
            date = date.AddYears(100);
        }

        return date.AddYears(-100);
    }

    private static DateTimeOffset? ParseExact(string text, string format) =>
        DateTimeOffset.TryParseExact(text, format, s_english, DateTimeStyles.AssumeUniversal, out var date)
            ? date
            : null;
}
