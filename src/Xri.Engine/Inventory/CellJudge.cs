namespace Xri.Engine;

/// <summary>Decides what one cell of an inventory is.</summary>
/// <param name="options">The caller's choices.</param>
/// <param name="undecided">The version for text that could be either.</param>
internal sealed class CellJudge(XriInventoryOptions options, XriSyntax undecided)
{
    /// <summary>The caller's choice comes first, then what the row states, then what the text shows.</summary>
    public XriSyntax SyntaxOf(string cell, XriSyntax? stated) =>
        Given(stated) ?? XriReference.DetectSyntax(cell) ?? undecided;

    /// <summary>Judges a cell that is in the form that the caller named.</summary>
    public Verdict Judge(string cell, XriSyntax? stated) => Judge(cell, stated, options.Form);

    public Verdict Judge(string cell, XriSyntax? stated, XriForm form)
    {
        var syntax = SyntaxOf(cell, stated);
        if (cell.Length == 0)
        {
            return new Verdict(syntax, nameof(XriErrorCode.EmptyInput), "The row has no XRI.");
        }

        if (SpreadsheetCells.IsError(cell))
        {
            var cause =
                $"A spreadsheet ran this XRI as a formula and destroyed it, leaving {cell}. "
                + "Restore it from the source, in a column formatted as text.";
            return new Verdict(syntax, "SpreadsheetError", cause);
        }

        // Parsed as Auto, an XRI remembers that 1.0 was only a guess, so that resolution can try 2.0 too.
        var isGuess = syntax == XriSyntax.V1 && Given(stated) is null;
        var parsedAs = isGuess ? XriSyntax.Auto : syntax;
        if (XriReference.TryFromUri(cell, form, parsedAs, out var xri, out var error))
        {
            return JudgeValid(xri);
        }

        if (options.Repair && XriReference.TryRepair(error.Text, syntax, out xri, out error))
        {
            return JudgeValid(xri);
        }

        return new Verdict(syntax, error.Kind.ToString(), error.Reason, error.Remedy);
    }

    private XriSyntax? Given(XriSyntax? stated)
    {
        if (options.Syntax != XriSyntax.Auto)
        {
            return options.Syntax;
        }

        if (stated is XriSyntax.V1 or XriSyntax.V2)
        {
            return stated;
        }

        return options.DefaultSyntax == XriSyntax.Auto ? null : options.DefaultSyntax;
    }

    private Verdict JudgeValid(XriReference xri)
    {
        if (xri.IsAbsolute)
        {
            return new Verdict(xri);
        }

        if (options.BaseXri is null)
        {
            const string Cause = "It is not an absolute XRI, which begins with 'xri:' or one of = @ + $.";
            return new Verdict(xri.Syntax, nameof(XriErrorCode.RelativeXri), Cause, InventoryRemedies.ProvideBase);
        }

        try
        {
            return new Verdict(options.BaseXri.Join(xri));
        }
        catch (XriSyntaxException failure)
        {
            return new Verdict(xri.Syntax, failure.Kind.ToString(), failure.Message);
        }
    }
}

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

/// <summary>A row's XRI cell, and what it turned out to be.</summary>
internal readonly record struct JudgedCell(string Input, Verdict Verdict);
