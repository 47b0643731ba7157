namespace Xri.Engine;

/// <summary>How to judge the rows of an inventory.</summary>
public sealed record XriInventoryOptions : XriTableOptions
{
    /// <summary>The version of every row, even of one that states another in a <c>Syntax</c> column.</summary>
    public XriSyntax Syntax { get; init; } = XriSyntax.Auto;

    /// <summary>The version of the rows that state none. Auto goes by their text, and by their neighbours.</summary>
    public XriSyntax DefaultSyntax { get; init; } = XriSyntax.Auto;

    /// <summary>The normal form in which the file holds its XRIs.</summary>
    public XriForm Form { get; init; } = XriForm.Xri;

    /// <summary>Removes quotes and brackets from around an XRI, and escapes what must be escaped.</summary>
    public bool Repair { get; init; }

    /// <summary>What relative entries are joined to. Without it they are not valid.</summary>
    public XriReference? BaseXri { get; init; }

    /// <summary>Hears what was worked out about each file.</summary>
    public Action<string>? Trace { get; init; }

    /// <summary>Anything of the caller's. Each item hands it back from <see cref="XriInventoryItem.GetTag"/>.</summary>
    public object? Tag { get; init; }
}
