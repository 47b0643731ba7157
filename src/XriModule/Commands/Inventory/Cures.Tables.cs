namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfTables =>
        [
            new(TableRemedies.NameEncoding, "Encoding", "If you know its encoding, name it with -Encoding."),
            new(TableRemedies.NameDelimiter, "Delimiter", "-Delimiter '{subject}' splits them at the other."),
            new(TableRemedies.KeepLinesWhole, "Delimiter", "-Delimiter None keeps the lines whole."),
            new(
                TableRemedies.SettleDelimiter,
                "Delimiter",
                "-Delimiter '{subject}' splits the lines, and -Delimiter None confirms that they are whole."
            ),
            new(TableRemedies.ChooseColumn, "Column", "Choose one with -Column, by name or number."),
            new(TableRemedies.ChooseColumn, null, "Give the right column the name Xri."),
            new(
                TableRemedies.SettleHeader,
                "NoHeader",
                "-NoHeader reads it as a row, and -Column with the name of the XRI column confirms it."
            ),
            new(TableRemedies.ChooseWorksheet, "Worksheet", "Choose a sheet with -Worksheet, by name or number."),
            new(
                TableRemedies.ParseJson,
                "Column",
                "Read it with (Get-Content -Raw <file> | ConvertFrom-Json) | ConvertTo-XriInventory."
            ),
            new(TableRemedies.ParseJson, null, "Read it with ConvertFrom-Json, and pipe in the objects."),
            new(TableRemedies.SearchText, "Column", "Find-Xri picks the XRIs out of any text."),
            new(
                TableRemedies.SaveAsCsv,
                null,
                "Format-Table, Format-List and the > operator write such text. Save the data with Export-Csv instead."
            ),
        ];
}
