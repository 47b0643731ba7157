namespace Xri.Engine;

/// <summary>The lines with which some programs open a CSV file: <c>sep=;</c> and <c>#TYPE</c>.</summary>
internal static class Declarations
{
    /// <summary>
    /// Removes them from the start of <paramref name="lines"/>, and gives the delimiter that they name.
    /// </summary>
    public static char? Take(List<Line> lines)
    {
        var top = lines.Select(line => line.Text).TakeWhile(text => !text.HasText() || IsDeclaration(text)).ToList();
        lines.RemoveRange(0, top.Count);
        return top.Select(DelimiterIn).FirstOrDefault(delimiter => delimiter is not null);
    }

    private static bool IsDeclaration(string line) => NamesType(line) || DelimiterIn(line) is not null;

    private static bool NamesType(string line) =>
        line.TrimStart('"').HasPrefix("#type ")
        && !line.Split(DelimiterDetector.Candidates).Any(SpreadsheetCells.LooksLikeXri);

    // A spreadsheet may have put quotes around the line, and empty cells after it.
    private static char? DelimiterIn(string line)
    {
        const string Opening = "sep=";
        var text = line.StartsWith('"') ? line[1..] : line;
        if (!text.HasPrefix(Opening) || text.Length == Opening.Length || text[Opening.Length] == '"')
        {
            return null;
        }

        var delimiter = text[Opening.Length];
        return text.Skip(Opening.Length).All(c => c == delimiter || c is '"' or ' ') ? delimiter : null;
    }
}
