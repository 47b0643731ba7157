using System.Globalization;
using System.Xml;
using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Tables;
using static Xri.Engine.Hosting.Zones.ZoneReport;

namespace Xri.Engine.Hosting.Zones;

/// <summary>Reads the kinds of value that a zone's cells hold.</summary>
internal static class ZoneCells
{
    private static readonly string[] s_dateForms = ["yyyy-M-d", "yyyy/M/d", "d MMM yyyy", "d-MMM-yyyy", "MMM d, yyyy"];
    private static readonly string[] s_clockForms = ["", " H:mmK", " H:mm:ssK", "'T'HH:mmK"];

    public static XriReference ParseXri(string? text, XriSyntax syntax, string column)
    {
        if (text is null)
        {
            throw Mistake($"The {column} is empty.");
        }

        if (SpreadsheetCells.IsError(text))
        {
            throw Mistake($"The {column} is {text}: a spreadsheet ran it as a formula and destroyed it.");
        }

        var xri = XriReference.Parse(text, syntax);
        if (!xri.IsAbsolute)
        {
            throw Mistake($"The {column} {DisplayText.Quote(text)} is not an absolute XRI.");
        }

        return xri;
    }

    public static string ParseUri(string? text)
    {
        if (text is null || !IsUri(text))
        {
            throw Mistake($"The Value {DisplayText.Quote(text ?? "")} is not an absolute URI.");
        }

        return text;
    }

    public static string ParseHttpUri(string? text)
    {
        if (text is null || !IsUri(text) || !HttpUrls.IsHttp(text))
        {
            throw Mistake($"The Value {DisplayText.Quote(text ?? "")} is not an absolute http or https URI.");
        }

        return text;
    }

    /// <summary>The time as XML writes it. A form with two readings, such as 01/02/2030, is refused.</summary>
    public static string ParseTime(string? text)
    {
        var written = text ?? "";
        return XmlTime.Format(XmlTime.Parse(written) ?? ParseTypedTime(written))
            ?? throw Mistake(
                $"The Value {DisplayText.Quote(written)} is not a time such as 2030-01-31 or 2030-01-31T12:00:00Z."
            );
    }

    public static int? ToWholeNumber(string text)
    {
        // A spreadsheet may have given a whole number decimals.
        var digits = text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    public static string RootPath(string path) => path.StartsWith('/') ? path : "/" + path;

    public static bool IsPath(string text) =>
        XriReference.ParseOrNull("@" + RootPath(text), XriSyntax.V2) is { Query: null, Fragment: null };

    public static bool IsLocalId(string text) =>
        IsUri(text) || XriReference.ParseOrNull(text, XriSyntax.V2) is { IsAbsolute: true };

    public static bool IsUri(string text) =>
        AbsoluteUri.IsUsable(text) && CodePoints.In(text).All(c => c > char.MaxValue || XmlConvert.IsXmlChar((char)c));

    /// <summary>Reads the forms that people type and spreadsheets show.</summary>
    private static DateTimeOffset? ParseTypedTime(string text)
    {
        var forms = s_dateForms.SelectMany(_ => s_clockForms, (date, clock) => date + clock).ToArray();
        var culture = CultureInfo.InvariantCulture;
        return DateTimeOffset.TryParseExact(text, forms, culture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
    }
}
