namespace Xri.Engine;

/// <summary>Decides what one cell of an inventory is.</summary>
/// <param name="options">The caller's choices.</param>
/// <param name="undecided">The version for text that could be either.</param>
internal sealed class CellJudge(XriInventoryOptions options, XriSyntax undecided)
{
    /// <summary>Text that could be either version is V2 where its neighbours are, and V1 otherwise.</summary>
    public static XriSyntax Prevailing(IReadOnlyCollection<string> cells) =>
        cells.Any(cell =>
            SyntaxDetector.Detect(cell) == XriSyntax.V2
            && XriReference.ParseOrNull(cell, XriSyntax.V2) is { IsAbsolute: true }
        ) && !cells.Any(cell => SyntaxDetector.Detect(cell) == XriSyntax.V1)
            ? XriSyntax.V2
            : XriSyntax.V1;

    /// <summary>The caller's choice comes first, then what the row states, then what the text shows.</summary>
    public XriSyntax SyntaxOf(string cell, XriSyntax? stated) =>
        options.Syntax != XriSyntax.Auto ? options.Syntax
        : stated is XriSyntax.V1 or XriSyntax.V2 ? stated.Value
        : SyntaxDetector.Detect(cell) ?? undecided;

    public Verdict Judge(string cell, XriSyntax syntax)
    {
        if (cell.Length == 0)
        {
            return new Verdict(syntax, null, nameof(XriErrorCode.EmptyInput), "The row has no XRI.");
        }

        if (SpreadsheetCells.IsError(cell))
        {
            return new Verdict(
                syntax,
                null,
                "SpreadsheetError",
                $"A spreadsheet ran this XRI as a formula and destroyed it, leaving {cell}. Restore it from the source, in a column formatted as text."
            );
        }

        if (
            !XriReference.TryFromUri(cell, options.Form, syntax, out var xri, out var error)
            && !(options.Repair && XriReference.TryRepair(error.Text, syntax, out xri, out error))
        )
        {
            return new Verdict(syntax, null, error.Kind.ToString(), error.Reason);
        }

        return xri.IsAbsolute ? new Verdict(syntax, xri) : JudgeRelative(xri);
    }

    private Verdict JudgeRelative(XriReference xri)
    {
        try
        {
            return options.BaseXri?.Join(xri) is { } joined
                ? new Verdict(joined.Syntax, joined)
                : new Verdict(
                    xri.Syntax,
                    null,
                    nameof(XriErrorCode.RelativeXri),
                    "It is not an absolute XRI, which begins with 'xri:' or one of = @ + $. If it is a relative one, pass -BaseXri."
                );
        }
        catch (XriSyntaxException e)
        {
            return new Verdict(xri.Syntax, null, e.Kind.ToString(), e.Message);
        }
    }
}
