using System.Globalization;

namespace Xri.Engine.Tables;

/// <summary>Gathers ascending line numbers for one warning, in bounded memory.</summary>
internal sealed class LineList
{
    private const int MostRanges = 25;

    private readonly List<(long First, long Last)> _ranges = [];
    private long _unlisted;
    private long _last;

    public long Count { get; private set; }

    public void Add(long line)
    {
        if (line == _last)
        {
            return;
        }

        _last = line;
        Count++;
        if (_ranges.Count > 0 && _ranges[^1].Last == line - 1)
        {
            _ranges[^1] = (_ranges[^1].First, line);
        }
        else if (_ranges.Count < MostRanges)
        {
            _ranges.Add((line, line));
        }
        else
        {
            _unlisted++;
        }
    }

    /// <summary>Such as "line 3" or "lines 3, 7-9 and 12".</summary>
    public string Describe(string noun = "line")
    {
        var parts = _ranges.ConvertAll(Describe);
        if (_unlisted > 0)
        {
            parts.Add($"{DisplayText.Number(_unlisted)} more up to {noun} {_last}");
        }

        if (Count == 1)
        {
            return $"{noun} {parts[0]}";
        }

        if (parts.Count == 1)
        {
            return $"{noun}s {parts[0]}";
        }

        return $"{noun}s {string.Join(", ", parts.Take(parts.Count - 1))} and {parts[^1]}";
    }

    private static string Describe((long First, long Last) range) =>
        range.First == range.Last ? range.First.ToString(CultureInfo.InvariantCulture) : $"{range.First}-{range.Last}";
}
