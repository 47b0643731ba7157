using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Xri.Engine.Gateway;

/// <summary>ExcelNumberFormat, which shows a number or a date as a cell with its format would.</summary>
internal sealed class NumberDisplay(bool countsFrom1904)
{
    private const int LongestCode = 255;
    private const int ShortDateAndTime = 22;
    private const double SmallestOf16Digits = 1e15;
    private const double LargestExactInteger = 1L << 53;

    // A token that the library knows, else a weekday or a year of an Asian calendar, else any other character.
    private const string Token =
        @"(?<known>""[^""]*""|\[[^\]]*\]|[\\_*].|General|AM/PM|A/P|E[+-]|[-#?,!&%+$€£0-9{}():;/.@ ymdhsg])"
        + "|(?<weekday>a{3,4})|(?<year>e+|b{2,})|.";

    private readonly CultureInfo _culture = WithGregorianCalendar(CultureInfo.CurrentCulture);
    private readonly Dictionary<string, NumberFormat> _formats = [];

    /// <summary>Whether a built-in format is the short date of whoever opens the workbook.</summary>
    public static bool IsLocalDate(int formatId) =>
        formatId is 14 or ShortDateAndTime or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) or 71 or 72 or 81;

    /// <param name="value">A <see cref="double"/>, <see cref="DateTime"/> or <see cref="TimeSpan"/>.</param>
    /// <param name="formatId">The number of the cell's format.</param>
    /// <param name="customCode">The code that the workbook gives that format, if it gives one.</param>
    public string Show(object value, int formatId, string? customCode)
    {
        // The library rounds to 15 digits, which would make two long ids the same.
        if (value is double id && Math.Abs(id) is >= SmallestOf16Digits and <= LargestExactInteger)
        {
            return ((long)id).ToString(_culture);
        }

        try
        {
            var isLocalDate = customCode is null && IsLocalDate(formatId);
            var formatted = isLocalDate
                ? ShowLocalDate(value, formatId)
                : Show(value, customCode ?? BuiltInCode(formatId));

            // Arabic dates have invisible marks of direction, which would spoil a comparison.
            var shown = formatted.Replace("\u200F", "");

            // A format such as ;;; hides a value, which would be lost.
            return shown.Length > 0 ? shown : ShowPlainly(value);
        }
        catch (SystemException e) when (e is not OutOfMemoryException)
        {
            // The library has no exception of its own for a date out of range, or a code that it cannot follow.
            return ShowPlainly(value);
        }
    }

    // The library takes a Gregorian date's month to the culture's list of names, whichever calendar that is of.
    private static CultureInfo WithGregorianCalendar(CultureInfo culture)
    {
        if (culture.DateTimeFormat.Calendar is GregorianCalendar)
        {
            return culture;
        }

        var copy = (CultureInfo)culture.Clone();
        if (culture.OptionalCalendars.OfType<GregorianCalendar>().FirstOrDefault() is { } calendar)
        {
            copy.DateTimeFormat.Calendar = calendar;
        }
        else
        {
            copy.DateTimeFormat = DateTimeFormatInfo.InvariantInfo;
        }

        return copy;
    }

    /// <summary>Spreadsheets take more than the library does, such as a letter without quotes around it.</summary>
    private static string Respell(Match token)
    {
        if (token.Groups["known"].Success)
        {
            return token.Value;
        }

        if (token.Groups["weekday"].Success)
        {
            return new string('d', token.Length);
        }

        return token.Groups["year"].Success ? "yyyy" : @"\" + token.Value;
    }

    /// <summary>The formats that a workbook names only by number. From 59 on they are the Thai ones.</summary>
    private static string? BuiltInCode(int formatId) =>
        formatId switch
        {
            1 or 59 => "0",
            2 or 60 => "0.00",
            3 or 61 => "#,##0",
            4 or 62 => "#,##0.00",
            9 or 67 => "0%",
            10 or 68 => "0.00%",
            11 => "0.00E+00",
            12 or 69 => "# ?/?",
            13 or 70 => "# ??/??",
            15 or 73 => "d-mmm-yy",
            16 or 74 => "d-mmm",
            17 or 75 => "mmm-yy",
            18 => "h:mm AM/PM",
            19 => "h:mm:ss AM/PM",
            20 or 76 => "h:mm",
            21 or (>= 32 and <= 35) or 77 => "h:mm:ss",
            37 or 38 => "#,##0;(#,##0)",
            39 or 40 => "#,##0.00;(#,##0.00)",
            45 or 78 => "mm:ss",
            46 or 79 => "[h]:mm:ss",
            47 or 80 => "mm:ss.0",
            48 => "##0.0E+0",
            _ => null,
        };

    private string Show(object value, string? code)
    {
        if (code is null || code.Length > LongestCode || code.Equals("General", StringComparison.OrdinalIgnoreCase))
        {
            return ShowPlainly(value);
        }

        var format = FormatOf(code);
        if (!format.IsValid)
        {
            return ShowPlainly(value);
        }

        var isDuration = format.IsTimeSpanFormat && value is not DateTime;
        var shown = isDuration ? ShowDuration(value, format) : format.Format(value, _culture, countsFrom1904);
        return shown.Trim();
    }

    // The library would cut 11.9999 minutes to 11, and drop the sign of less than an hour.
    private string ShowDuration(object value, NumberFormat format)
    {
        var days = value is TimeSpan span ? span.TotalDays : (double)value;
        var unit = format.FormatString.Contains(".0") ? TimeSpan.TicksPerMillisecond : TimeSpan.TicksPerSecond;
        var units = Math.Round(Math.Abs(days) * TimeSpan.TicksPerDay / unit, MidpointRounding.AwayFromZero);
        var shown = format.Format(new TimeSpan(checked((long)units * unit)), _culture);
        return days < 0 && units > 0 ? "-" + shown : shown;
    }

    private string ShowLocalDate(object value, int formatId)
    {
        var date = value is DateTime known ? known : DateOf((double)value);
        var day = date.ToString("d", _culture);
        return formatId == ShortDateAndTime ? $"{day} {date.ToString("H':'mm", _culture)}" : day;
    }

    private DateTime DateOf(double serial)
    {
        const int DaysFrom1900To1904 = 1462;
        const int FalseLeapDay = 60;
        if (countsFrom1904)
        {
            return DateTime.FromOADate(serial + DaysFrom1900To1904);
        }

        // Excel counts a 29 February 1900, which never was.
        return DateTime.FromOADate(serial is >= 0 and < FalseLeapDay ? serial + 1 : serial);
    }

    // All 15 digits that a spreadsheet calculates with, so that a number is not rounded to fit a column.
    private string ShowPlainly(object value)
    {
        if (value is not double number)
        {
            return string.Format(_culture, "{0}", value);
        }

        return number.ToString(Math.Abs(number) < SmallestOf16Digits ? "G15" : "R", _culture);
    }

    private NumberFormat FormatOf(string code)
    {
        if (!_formats.TryGetValue(code, out var format))
        {
            const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
            format = new NumberFormat(Regex.Replace(code, Token, Respell, AnyCase));
            _formats.Add(code, format);
        }

        return format;
    }
}
