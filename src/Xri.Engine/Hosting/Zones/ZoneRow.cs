namespace Xri.Engine;

/// <summary>A record, and where it came from.</summary>
/// <param name="Record">Its cells.</param>
/// <param name="File">Null if the caller gave the record itself.</param>
/// <param name="Number">Its line in the file, or its place among the caller's records.</param>
/// <param name="Problem">Why it could not be read as written.</param>
internal sealed record ZoneRow(XriZoneRecord Record, string? File, long Number, string? Problem = null)
{
    /// <summary>Whether the zone has several sources, so that a line's number is not enough to find it.</summary>
    public bool NamesFile { get; init; }

    /// <summary>What to call the row in a message, such as "Line 3".</summary>
    public string Place
    {
        get
        {
            if (File is null)
            {
                return $"Record {Number}";
            }

            return NamesFile ? $"Line {Number} of {DisplayText.Quote(File)}" : $"Line {Number}";
        }
    }
}
