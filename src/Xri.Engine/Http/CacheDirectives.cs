namespace Xri.Engine;

/// <summary>
/// The directives of a Cache-Control header. One that is malformed does not hide a no-store beside it, as it would
/// with the platform's parser.
/// </summary>
internal sealed class CacheDirectives
{
    private readonly Dictionary<string, TimeSpan> _times = new(StringComparer.OrdinalIgnoreCase);

    public CacheDirectives(string? header)
    {
        var start = 0;
        while (start < header?.Length)
        {
            var end = EndOf(header, start);
            var parts = header[start..end].Split(['='], 2);
            var name = parts[0].Trim();
            var time = HttpSyntax.ParseSeconds(parts.ElementAtOrDefault(1)) ?? TimeSpan.Zero;
            if (!_times.TryGetValue(name, out var earlier) || time < earlier)
            {
                _times[name] = time;
            }

            start = end + 1;
        }
    }

    public bool Has(string name) => _times.ContainsKey(name);

    /// <summary>
    /// A directive's time: null if it is absent, zero if it is malformed, and the least if it is repeated.
    /// </summary>
    public TimeSpan? TimeOf(string name) => _times.TryGetValue(name, out var time) ? time : null;

    /// <summary>Where the next comma is that no quoted string hides, or the end.</summary>
    private static int EndOf(string header, int start)
    {
        var isQuoted = false;
        for (var i = start; i < header.Length; i++)
        {
            switch (header[i])
            {
                case ',' when !isQuoted:
                    return i;
                case '\\' when isQuoted:
                    i++;
                    break;
                case '"':
                    isQuoted = !isQuoted;
                    break;
            }
        }

        // A quote that is never closed hides nothing.
        var comma = isQuoted ? header.IndexOf(',', start) : -1;
        return comma < 0 ? header.Length : comma;
    }
}
