using System.Globalization;
using ExcelNumberFormat;

namespace Xri.Engine.Gateway;

/// <summary>ExcelNumberFormat, which shows a number or a date as a cell with its format would.</summary>
internal sealed class NumberDisplay(bool countsFrom1904)
{
    private const int LongestCode = 255;

    private readonly CultureInfo _culture = CultureInfo.CurrentCulture;
    private readonly Dictionary<string, NumberFormat> _formats = [];

    /// <param name="value">A <see cref="double"/>, <see cref="DateTime"/> or <see cref="TimeSpan"/>.</param>
    /// <param name="formatId">The number of the cell's format.</param>
    /// <param name="customCode">The code that the workbook gives that format, if it gives one.</param>
    public string Show(object value, int formatId, string? customCode)
    {
        var code = customCode ?? BuiltInCode(formatId);
        if (code is null || code.Length > LongestCode || code.Equals("General", StringComparison.OrdinalIgnoreCase))
        {
            return ShowPlainly(value);
        }

        try
        {
            // A format such as ;;; hides a value, which would be lost.
            var shown = FormatOf(code).Format(value, _culture, countsFrom1904).Trim();
            return shown.Length > 0 ? shown : ShowPlainly(value);
        }
        catch (SystemException e) when (e is not OutOfMemoryException)
        {
            // The library has no exception of its own for a date out of range, or a code that it cannot follow.
            return ShowPlainly(value);
        }
    }

    // All 15 digits that a spreadsheet keeps, so that a long number is not rounded to fit a column.
    private string ShowPlainly(object value) =>
        value is double number ? number.ToString("G15", _culture) : string.Format(_culture, "{0}", value);

    private NumberFormat FormatOf(string code)
    {
        if (!_formats.TryGetValue(code, out var format))
        {
            format = new NumberFormat(code);
            _formats.Add(code, format);
        }

        return format;
    }

    /// <summary>The formats that a workbook names only by number. Its usual date is that of whoever opens it.</summary>
    private string? BuiltInCode(int formatId) =>
        formatId switch
        {
            1 => "0",
            2 => "0.00",
            3 => "#,##0",
            4 => "#,##0.00",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            12 => "# ?/?",
            13 => "# ??/??",
            14 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => _culture.DateTimeFormat.ShortDatePattern,
            15 => "d-mmm-yy",
            16 => "d-mmm",
            17 => "mmm-yy",
            18 => "h:mm AM/PM",
            19 => "h:mm:ss AM/PM",
            20 => "h:mm",
            21 => "h:mm:ss",
            22 => _culture.DateTimeFormat.ShortDatePattern + " h:mm",
            37 or 38 => "#,##0;(#,##0)",
            39 or 40 => "#,##0.00;(#,##0.00)",
            45 => "mm:ss",
            46 => "[h]:mm:ss",
            47 => "mm:ss.0",
            48 => "##0.0E+0",
            _ => null,
        };
}
