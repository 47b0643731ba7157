namespace Xri.Engine;

/// <summary>
/// The fast path for delimited text: lines whose cells have no quotes, or are wholly and properly quoted.
/// </summary>
internal sealed class SimpleLines(char delimiter)
{
    private readonly List<string> _cells = [];

    /// <summary>The cells as the CSV parser would give them, or null if the line needs that parser.</summary>
    public string[]? Split(string line)
    {
        _cells.Clear();
        var start = 0;
        while (start <= line.Length)
        {
            var isQuoted = start < line.Length && line[start] == '"';
            var end = isQuoted ? AddQuoted(line, start) : AddBare(line, start);
            if (end < 0)
            {
                return null;
            }

            start = end + 1;
        }

        return [.. _cells];
    }

    private int AddBare(string line, int start)
    {
        var end = start;
        while (end < line.Length && line[end] != delimiter)
        {
            if (line[end] == '"')
            {
                return -1;
            }

            end++;
        }

        _cells.Add(line[start..end].Trim(' '));
        return end;
    }

    private int AddQuoted(string line, int start)
    {
        var hasDoubledQuotes = false;
        var close = line.IndexOf('"', start + 1);
        while (close >= 0 && close + 1 < line.Length && line[close + 1] == '"')
        {
            hasDoubledQuotes = true;
            close = line.IndexOf('"', close + 2);
        }

        var end = close + 1;
        if (close < 0 || (end < line.Length && line[end] != delimiter))
        {
            return -1;
        }

        var content = line[(start + 1)..close];
        _cells.Add(hasDoubledQuotes ? content.Replace("\"\"", "\"") : content);
        return end;
    }
}
