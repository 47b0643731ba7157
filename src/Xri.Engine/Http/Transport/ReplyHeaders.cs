using System.Globalization;
using System.Net;
using System.Net.Http.Headers;

namespace Xri.Engine.Http.Transport;

/// <summary>Gathers a response's header lines by name, and checks what they say of the body's length.</summary>
internal static class ReplyHeaders
{
    // Enough for most replies, so that the table need not grow.
    private const int UsualCount = 11;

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

    /// <summary>
    /// Joins the lines of a list with commas (RFC 9110, section 5.3), and keeps the first of any other.
    /// </summary>
    public static Dictionary<string, string> Of(HttpResponseMessage response)
    {
        var headers = new Dictionary<string, string>(UsualCount, StringComparer.OrdinalIgnoreCase);
        AddTo(headers, response.Headers);
        AddTo(headers, response.Content.Headers);
        return headers;
    }

    public static bool HasRivalLocations(HttpResponseMessage response)
    {
        var locations = HttpClients.LinesOf(response.Headers).Where(line => line.Key.EqualsIgnoreCase("Location"));
        return locations.Select(line => line.Value).Distinct().Count() > 1;
    }

    /// <summary>
    /// The length of a response's body, or null if only its end will tell (RFC 9112, section 6.3). A Content-Length
    /// that a Transfer-Encoding overrides is removed.
    /// </summary>
    /// <exception cref="InvalidDataException">The headers leave the length in doubt.</exception>
    public static long? BodyLengthOf(HttpResponseMessage response, Dictionary<string, string> headers)
    {
        var declared = headers.GetValueOrDefault("Content-Length");
        if (headers.TryGetValue("Transfer-Encoding", out var transfer))
        {
            // Unless the body is chunked, the platform would cut it at a Content-Length that does not count.
            var codings = transfer.ToLowerInvariant().Split(',').Select(coding => coding.Trim()).ToList();
            var isCut = declared is not null && !codings.Contains("chunked");
            if (isCut || response.Version < HttpVersion.Version11 || codings.Exists(ContentCodings.IsKnown))
            {
                throw new InvalidDataException($"Transfer-Encoding {DisplayText.Quote(transfer)} cannot be used here.");
            }

            headers.Remove("Content-Length");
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

    private static void AddTo(Dictionary<string, string> headers, HttpHeaders source)
    {
        foreach (var line in HttpClients.LinesOf(source))
        {
            // RFC 9110, section 5.5.
            var value = line.Value.Replace('\0', ' ').Replace('\r', ' ').Replace('\n', ' ');
            if (!headers.TryAdd(line.Key, value) && !s_singular.Contains(line.Key))
            {
                headers[line.Key] += ", " + value;
            }
        }
    }

    private static long? ParseLength(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? length : null;

    private static long? ParseRepeatedLength(string list) =>
        list.Split(',').Select(item => ParseLength(item.Trim(' ', '\t'))).Distinct().ToList() is [var only]
            ? only
            : null;
}
