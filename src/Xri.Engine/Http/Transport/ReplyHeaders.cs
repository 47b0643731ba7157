namespace Xri.Engine;

/// <summary>Gathers a response's header lines by name.</summary>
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

    /// <summary>
    /// Joins the lines of a list with commas (RFC 9110, section 5.3), and keeps the first of any other.
    /// </summary>
    public static Dictionary<string, string> Of(HttpResponseMessage response)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var line in HttpClients.LinesOf(response.Headers).Concat(HttpClients.LinesOf(response.Content.Headers))
        )
        {
            if (!headers.TryGetValue(line.Key, out var earlier))
            {
                headers[line.Key] = line.Value;
            }
            else if (!s_singular.Contains(line.Key))
            {
                headers[line.Key] = $"{earlier}, {line.Value}";
            }
        }

        return headers;
    }

    public static bool HasRivalLocations(HttpResponseMessage response)
    {
        var locations = HttpClients.LinesOf(response.Headers).Where(line => line.Key.EqualsIgnoreCase("Location"));
        return locations.Select(line => line.Value).Distinct().Count() > 1;
    }
}
