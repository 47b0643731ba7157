namespace Xri.Engine;

/// <summary>The remedies for files and workbooks that were hard to read or write.</summary>
public static class TableRemedies
{
    /// <summary>Set <see cref="XriTableOptions.Encoding"/>.</summary>
    public static XriRemedy NameEncoding { get; } = new(nameof(NameEncoding));

    /// <summary>Set <see cref="XriTableOptions.Delimiter"/> to the subject.</summary>
    public static XriRemedy NameDelimiter { get; } = new(nameof(NameDelimiter));

    /// <summary>Set <see cref="XriTableOptions.Delimiter"/> to <see cref="XriTableOptions.NoDelimiter"/>.</summary>
    public static XriRemedy KeepLinesWhole { get; } = new(nameof(KeepLinesWhole));

    /// <summary>Either of those two: split the lines at the subject, or confirm that they are whole.</summary>
    public static XriRemedy SettleDelimiter { get; } = new(nameof(SettleDelimiter));

    /// <summary>Set <see cref="XriTableOptions.Column"/>.</summary>
    public static XriRemedy ChooseColumn { get; } = new(nameof(ChooseColumn));

    /// <summary>Set <see cref="XriTableOptions.NoHeader"/>, or confirm the header by naming a column of it.</summary>
    public static XriRemedy SettleHeader { get; } = new(nameof(SettleHeader));

    /// <summary>Set <see cref="XriTableOptions.Worksheet"/>.</summary>
    public static XriRemedy ChooseWorksheet { get; } = new(nameof(ChooseWorksheet));

    /// <summary>Parse the JSON, and judge its values as records.</summary>
    public static XriRemedy ParseJson { get; } = new(nameof(ParseJson));

    /// <summary>Search the file's text for XRIs, instead of reading it as a table.</summary>
    public static XriRemedy SearchText { get; } = new(nameof(SearchText));

    /// <summary>Save the data again as CSV, from where it came.</summary>
    public static XriRemedy SaveAsCsv { get; } = new(nameof(SaveAsCsv));
}
