using System.Globalization;
using System.Net;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Transport;

/// <summary>Gathers a response's header lines by name, and checks what they say of the body's length.</summary>
internal static class ReplyHeaders
{
    // These hold one value, which may have a comma in it. Two of them joined would be a value that nobody sent.
    private static readonly HashSet<string> s_singular = new(StringComparer.OrdinalIgnoreCase)
    {
        "Content-Location",
        "Content-Type",
        "Date",
        "ETag",
        "Last-Modified",
        "Location",
        "Retry-After",
        "X-XRI-Canonical",
    };

    /// <param name="response">The response.</param>
    /// <param name="earlier">Another reply's headers. Equal values are shared, since the cache keeps them all.</param>
    public static HeaderFields Of(HttpResponseMessage response, HeaderFields earlier)
    {
        var fields = HttpClients.FieldsOf(response);
        for (var i = 0; i < fields.Length; i++)
        {
            var value = fields[i].Value;
            var twin = i < earlier.Count ? earlier[i].Value : null;
            fields[i] = new(fields[i].Key, value == twin ? twin : WithoutBreaks(value));
        }

        return new HeaderFields(fields);
    }

    /// <summary>
    /// Joins the lines of a list with commas (RFC 9110, section 5.3), and keeps the first of any other.
    /// </summary>
    public static string Join(string name, IEnumerable<string> lines) =>
        string.Join(", ", s_singular.Contains(name) ? lines.Take(1) : lines);

    public static bool HasRivalLocations(HttpResponseMessage redirect) =>
        HttpClients.LocationsOf(redirect).Distinct().Count() > 1;

    /// <summary>The length of a body, or null if only its end will tell (RFC 9112, section 6.3).</summary>
    /// <exception cref="InvalidDataException">The headers leave the length in doubt.</exception>
    public static long? BodyLengthOf(HttpResponseMessage response, HeaderFields headers)
    {
        var declared = headers["Content-Length"];
        if (headers["Transfer-Encoding"] is { } transfer)
        {
            // Unless the body is chunked, the platform would cut it at a Content-Length that does not count.
            var codings = transfer.ToLowerInvariant().Split(',').Select(coding => coding.Trim()).ToList();
            var isCut = declared is not null && !codings.Contains("chunked");
            if (isCut || response.Version < HttpVersion.Version11 || codings.Exists(ContentCodings.IsKnown))
            {
                throw new InvalidDataException($"Transfer-Encoding {DisplayText.Quote(transfer)} cannot be used here.");
            }

            return null;
        }

        if (declared is null)
        {
            return null;
        }

        return ParseLength(declared)
            ?? ParseRepeatedLength(declared)
            ?? throw new InvalidDataException($"Content-Length {DisplayText.Quote(declared)} is not one length.");
    }

    // RFC 9110, section 5.5.
    private static string WithoutBreaks(string value) => value.Replace('\0', ' ').Replace('\r', ' ').Replace('\n', ' ');

    private static long? ParseLength(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? length : null;

    private static long? ParseRepeatedLength(string list) =>
        list.Split(',').Select(item => ParseLength(item.Trim(' ', '\t'))).Distinct().ToList() is [var only]
            ? only
            : null;
}
