using System.Text.RegularExpressions;
using System.Xml;

namespace Xri.Engine.Descriptors.Xml;

/// <summary>Reads and writes <c>xs:dateTime</c>.</summary>
internal static class XmlTime
{
    /// <summary>The time in UTC, or null if the text is not one. A time without a zone is UTC.</summary>
    public static DateTimeOffset? Parse(string text)
    {
        // XmlConvert would also take a year or a time of day by itself.
        if (text.Length < 10 || text[4] != '-' || text[7] != '-')
        {
            return null;
        }

        var hasZone = text.EndsWith('Z') || (text.Length > 16 && text[^6] is '+' or '-');
        var zoned = hasZone ? text : text + "Z";

        // The schema allows 24:00:00 for the end of a day, which XmlConvert refuses.
        var readable = Regex.Replace(zoned, @"T24:00:00(\.0+)?(?=[Z+-])", "T00:00:00");
        try
        {
            return XmlConvert.ToDateTimeOffset(readable).ToUniversalTime().AddDays(readable == zoned ? 0 : 1);
        }
        catch (Exception e) when (e is FormatException or ArgumentException)
        {
            return null;
        }
    }

    public static string? Format(DateTimeOffset? time) =>
        time is null ? null : XmlConvert.ToString(time.Value.ToUniversalTime());
}
