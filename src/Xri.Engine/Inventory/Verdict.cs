namespace Xri.Engine;

/// <summary>What a cell turned out to be: an XRI, or an error.</summary>
internal readonly record struct Verdict(XriSyntax Syntax, string? ErrorKind, string? Error, XriRemedy? Remedy = null)
{
    public Verdict(XriReference xri)
        : this(xri.Syntax, ErrorKind: null, Error: null)
    {
        Xri = xri;
    }

    public XriReference? Xri { get; }

    /// <summary>The verdict on a row that could not be read as it was written.</summary>
    public static Verdict Damaged(Row row, XriSyntax syntax, XriAdviser? adviser) =>
        new(syntax, row.Fault.ToString(), row.Explain(adviser));
}

/// <summary>Where a row stands.</summary>
internal readonly record struct Place(string? File, long Line);

/// <summary>A row's XRI cell, and what it turned out to be.</summary>
internal readonly record struct JudgedCell(string Input, Verdict Verdict);
