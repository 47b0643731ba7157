namespace Xri.Engine;

/// <summary>How to write an inventory.</summary>
public sealed record XriInventoryWriterOptions
{
    /// <summary>
    /// A comma, a semicolon or a tab. If it is null, the file's name decides: <c>.xlsx</c> gives a workbook,
    /// <c>.tsv</c> gives tabs, and any other gives commas.
    /// </summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether an existing file may be replaced.</summary>
    public bool Overwrite { get; init; } = true;

    /// <summary>Hears of what the format cannot hold, such as a cell that is too long for a workbook.</summary>
    public Action<string>? Warn { get; init; }
}
