using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>
/// Refuses text that is neither a list nor a table, and whose every line would come out as a broken row.
/// </summary>
internal static class ForeignText
{
    private const string Json = @"^(\[\s*([""{\[\]]|$)|\{\s*([""}]|$))";
    private const string Markup = @"^<([?!]|(?!(?i:xri):)[A-Za-z][\w:.-]*(\s|/?>|$))";
    private const string ListedProperty = @"^\w[\w .-]{0,60} :( |$)";

    public static void Refuse(List<Line> lines, TableRequest request)
    {
        var texts = lines.Select(line => SpreadsheetCells.Trim(line.Text)).Where(text => text.Length > 0).ToList();

        // Lines that are XRIs by themselves show a list, however oddly that begins.
        if (texts.Count == 0 || texts.Count(SpreadsheetCells.LooksLikeXri) * 2 >= texts.Count)
        {
            return;
        }

        if (texts[0][0] is '[' or '{' && Regex.IsMatch(texts[0], Json))
        {
            throw request.Unsupported("is JSON, not a list or a table.", TableRemedies.ParseJson);
        }

        if (texts[0][0] == '<' && Regex.IsMatch(texts[0], Markup))
        {
            throw request.Unsupported("is XML or HTML, not a list or a table.", TableRemedies.SearchText);
        }

        if (texts.Count > 1 && texts.Take(2).All(text => text.Contains(" :") && Regex.IsMatch(text, ListedProperty)))
        {
            throw request.Unsupported(
                "is a list of properties laid out for the screen, where long values are wrapped.",
                TableRemedies.SaveAsCsv
            );
        }
    }
}
