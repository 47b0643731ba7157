using System.Collections;

namespace XriModule;

/// <summary>Piped text, and where it came from if Get-Content or Select-String says so.</summary>
internal readonly record struct TextPiece(string Text, string? File = null, long? Line = null)
{
    private const string MatchInfo = "Microsoft.PowerShell.Commands.MatchInfo";

    public static TextPiece Of(object? value)
    {
        var inner = PSObjects.Unwrap(value);
        if (inner is string text)
        {
            return value is PSObject line ? OfContent(text, line) : new TextPiece(text);
        }

        if (inner?.GetType().FullName == MatchInfo)
        {
            var path = PSObjects.GetText(value, "Path");
            var file = path == "InputStream" ? null : path;
            return new TextPiece(PSObjects.GetText(value, "Line") ?? "", file, NumberOf(value, "LineNumber"));
        }

        // The usual text of a row, @{Id=xri:=a}, would put its own marks around the values.
        if (inner is PSObject or IDictionary or System.Data.DataRow)
        {
            return new TextPiece(string.Join("\t", ColumnProperties.FieldsOf(value!).Select(field => field.Value)));
        }

        return new TextPiece(PSObjects.ToText(value) ?? "");
    }

    private static TextPiece OfContent(string text, PSObject line)
    {
        var file = PSObjects.GetText(line, "PSPath");
        return file is null ? new TextPiece(text) : new TextPiece(text, file, NumberOf(line, "ReadCount"));
    }

    private static long? NumberOf(object? value, string name) =>
        long.TryParse(PSObjects.GetText(value, name), out var number) ? number : null;
}
