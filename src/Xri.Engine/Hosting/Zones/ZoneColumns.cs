using System.Reflection;
using Xri.Engine.Tables;

namespace Xri.Engine.Hosting.Zones;

/// <summary>
/// A zone's columns, which are the properties of <see cref="XriZoneRecord"/>, and what other names probably mean.
/// </summary>
internal static class ZoneColumns
{
    private const int ShortName = 4;

    private static readonly PropertyInfo[] s_properties =
    [
        .. typeof(XriZoneRecord).GetProperties().OrderBy(property => property.MetadataToken),
    ];

    private static readonly Dictionary<string, string> s_synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["ContentType"] = nameof(XriZoneRecord.MediaType),
        ["Delegate"] = nameof(XriZoneRecord.LocalId),
        ["Endpoint"] = nameof(XriZoneRecord.Value),
        ["Lifetime"] = nameof(XriZoneRecord.Ttl),
        ["MaxAge"] = nameof(XriZoneRecord.Ttl),
        ["MimeType"] = nameof(XriZoneRecord.MediaType),
        ["TimeToLive"] = nameof(XriZoneRecord.Ttl),
        ["Uri"] = nameof(XriZoneRecord.Value),
        ["Url"] = nameof(XriZoneRecord.Value),
        ["Version"] = nameof(XriZoneRecord.Syntax),
    };

    private static readonly string[] s_remarks = ["Comment", "Description", "Note", "Remark"];

    public static IReadOnlyList<string> Required { get; } =
    [nameof(XriZoneRecord.Xri), nameof(XriZoneRecord.Type), nameof(XriZoneRecord.Value)];

    /// <summary>In the order that a file without a header has them.</summary>
    public static IReadOnlyList<string> All { get; } = [.. s_properties.Select(property => property.Name)];

    /// <summary>Makes a record from cells that are found by their column's name.</summary>
    public static XriZoneRecord ToRecord(Func<string, string?> cell)
    {
        var record = new XriZoneRecord(null, null, null);
        foreach (var property in s_properties)
        {
            if (SpreadsheetCells.Clean(cell(property.Name) ?? "").NullIfBlank() is { } text)
            {
                property.SetValue(record, text);
            }
        }

        return record;
    }

    /// <summary>A copy of the record in which these columns are empty.</summary>
    public static XriZoneRecord Without(XriZoneRecord record, IgnoredColumns ignored)
    {
        var copy = record with { };
        foreach (var property in s_properties.Where(property => ignored.Contains(property.Name)))
        {
            property.SetValue(copy, null);
        }

        return copy;
    }

    /// <summary>A header without its spaces and punctuation, so that "Media Type" is MediaType.</summary>
    public static string LettersOf(string header) => string.Concat(header.Where(char.IsLetter));

    /// <summary>Whether the column is plainly meant for people.</summary>
    public static bool IsRemark(string header) =>
        s_remarks.Contains(LettersOf(header).TrimEnd('s', 'S'), StringComparer.OrdinalIgnoreCase);

    /// <summary>The warning for a header that resembles one of the missing columns, or null if it does not.</summary>
    public static string? DescribeNearMiss(string header, IEnumerable<string> missing, string source)
    {
        var letters = LettersOf(header);
        var meant = missing.FirstOrDefault(column => Resembles(letters, column));
        if (meant is null)
        {
            return null;
        }

        return $"The column {DisplayText.Quote(header)} of {source} is ignored. If it means {meant}, rename it.";
    }

    private static bool Resembles(string letters, string column)
    {
        var isAbbreviation =
            letters.Length >= ShortName && column.StartsWith(letters, StringComparison.OrdinalIgnoreCase);
        return isAbbreviation
            || letters.StartsWith(column, StringComparison.OrdinalIgnoreCase)
            || s_synonyms.GetValueOrDefault(letters) == column
            || IsWithin(column.Length <= ShortName ? 1 : 2, letters.ToUpperInvariant(), column.ToUpperInvariant());
    }

    /// <summary>Whether so many slips, each a letter dropped, added, changed or swapped, explain the text.</summary>
    private static bool IsWithin(int slips, string typed, string meant)
    {
        if (typed.Length == 0 || meant.Length == 0)
        {
            return typed.Length + meant.Length <= slips;
        }

        if (typed[0] == meant[0])
        {
            return IsWithin(slips, typed[1..], meant[1..]);
        }

        if (slips == 0)
        {
            return false;
        }

        var isSwap = typed.Length > 1 && meant.Length > 1 && typed[0] == meant[1] && typed[1] == meant[0];
        return IsWithin(slips - 1, typed, meant[1..])
            || IsWithin(slips - 1, typed[1..], meant)
            || IsWithin(slips - 1, typed[1..], meant[1..])
            || (isSwap && IsWithin(slips - 1, typed[2..], meant[2..]));
    }
}

/// <summary>The columns that are the user's own.</summary>
internal sealed class IgnoredColumns
{
    /// <exception cref="XriException">One of them is a column that every zone needs.</exception>
    public IgnoredColumns(IEnumerable<string> names)
    {
        Names = [.. names];
        if (ZoneColumns.Required.FirstOrDefault(Contains) is { } required)
        {
            var cause = $"The column {required} cannot be ignored, since every row of a zone needs it.";
            throw new XriException(XriErrorCode.InvalidInput, cause);
        }
    }

    public IReadOnlyList<string> Names { get; }

    public bool Contains(string header) => Names.Any(name => Matches(name, header));

    /// <summary>The names that match none of these headers, and so may be misspelt.</summary>
    public IEnumerable<string> FindUnknown(IEnumerable<string> headers) =>
        Names.Where(name => !headers.Any(header => Matches(name, header)));

    private static bool Matches(string name, string header) =>
        name.EqualsIgnoreCase(header) || name.EqualsIgnoreCase(ZoneColumns.LettersOf(header));
}
