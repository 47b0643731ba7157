namespace Xri.Engine;

/// <summary>
/// The directives of a Cache-Control header. One that is malformed does not hide a no-store beside it, as it would
/// with the platform's parser.
/// </summary>
internal sealed class CacheDirectives
{
    private readonly List<(string Name, string Argument)> _directives = [];

    public CacheDirectives(string? header)
    {
        var start = 0;
        while (start < header?.Length)
        {
            var end = EndOf(header, start);
            var parts = header[start..end].Split(['='], 2);
            _directives.Add((parts[0].Trim(), parts.Length == 2 ? parts[1] : ""));
            start = end + 1;
        }
    }

    public bool Has(string name) => _directives.Exists(directive => directive.Name.EqualsIgnoreCase(name));

    /// <summary>
    /// A directive's time: null if it is absent, zero if it is malformed, and the least if it is repeated.
    /// </summary>
    public TimeSpan? TimeOf(string name) =>
        _directives
            .Where(directive => directive.Name.EqualsIgnoreCase(name))
            .Min<(string, string Argument), TimeSpan?>(directive =>
                HttpSyntax.ParseSeconds(directive.Argument) ?? TimeSpan.Zero
            );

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
