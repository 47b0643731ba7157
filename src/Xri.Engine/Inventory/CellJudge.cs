using Xri.Engine.Syntax;
using Xri.Engine.Tables;

namespace Xri.Engine.Inventory;

/// <summary>Decides what one cell of an inventory is.</summary>
/// <param name="options">The caller's choices.</param>
/// <param name="undecided">The version for text that could be either.</param>
internal sealed class CellJudge(XriInventoryOptions options, XriSyntax undecided)
{
    private const string SpreadsheetError = nameof(SpreadsheetError);
    private const string NotCalculated = nameof(NotCalculated);

    /// <summary>The kinds of error that are neither the parser's nor a <see cref="RowFault"/>.</summary>
    public static IReadOnlyList<string> OwnErrorKinds { get; } =
    [nameof(XriErrorCode.EmptyInput), nameof(XriErrorCode.RelativeXri), SpreadsheetError, NotCalculated];

    /// <summary>The caller's choice comes first, then what the row states, then what the text shows.</summary>
    public XriSyntax SyntaxOf(string cell, XriSyntax? stated) =>
        Given(stated) ?? XriReference.DetectSyntax(cell) ?? undecided;

    /// <summary>Judges a cell that is in the form that the caller named.</summary>
    public Verdict Judge(string cell, XriSyntax? stated) => Judge(cell, stated, options.Form);

    public Verdict Judge(string cell, XriSyntax? stated, XriForm form)
    {
        if (JudgeMissing(cell, stated) is { } missing)
        {
            return missing;
        }

        var asWritten = JudgeText(cell, stated, form, escapes: false);
        return options.Repair ? Repair(cell, stated, form, asWritten) : asWritten;
    }

    /// <summary>The XRI in a proxy resolver's URL, or null if the text is not one.</summary>
    public static XriReference? ReadHxri(string text)
    {
        try
        {
            return SyntaxDetector.FindXriInUrl(text) < 0 ? null : Hxri.Parse(text);
        }
        catch (XriException)
        {
            return null;
        }
    }

    private static Verdict JudgeRelative(string text, XriSyntax syntax)
    {
        const string Cause = "It is not an absolute XRI, which begins with 'xri:' or one of = @ + $.";
        var isEmailAddress = text.IndexOf('@') > 0 && !text.Contains('/');
        var remedy = isEmailAddress ? null : InventoryRemedies.ProvideBase;
        return new Verdict(syntax, nameof(XriErrorCode.RelativeXri), Cause, remedy);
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

    /// <summary>The verdict on a cell that holds no text to parse, or null if it has some.</summary>
    private Verdict? JudgeMissing(string cell, XriSyntax? stated)
    {
        if (cell.Length == 0)
        {
            return new Verdict(SyntaxOf(cell, stated), nameof(XriErrorCode.EmptyInput), "The row has no XRI.");
        }

        if (SpreadsheetCells.IsError(cell))
        {
            // An XRI fails as an unknown name or as bad syntax. Other errors mostly come from real formulas.
            var cause =
                cell.EndsWith('?') || cell.HasPrefix("err:")
                    ? $"A spreadsheet ran this XRI as a formula and destroyed it, leaving {cell}. "
                    : $"The cell holds the spreadsheet error {cell}, from a formula or an XRI that was run as one. ";
            cause += "Restore it from the source, in a column formatted as text.";
            return new Verdict(SyntaxOf(cell, stated), SpreadsheetError, cause);
        }

        if (SpreadsheetCells.IsUncalculated(cell))
        {
            const string Cause = "The cell's formula has no stored result. Open the file in a spreadsheet and save it.";
            return new Verdict(SyntaxOf(cell, stated), NotCalculated, Cause);
        }

        return null;
    }

    private Verdict Repair(string cell, XriSyntax? stated, XriForm form, Verdict asWritten)
    {
        // A valid XRI can be wrapped too, since the grammar allows curly quotes.
        var unwrapped = CellRepair.Unwrap(cell);
        if (asWritten.Xri is not null && unwrapped == cell)
        {
            return asWritten;
        }

        if (CellRepair.FindOtherText(unwrapped) is { } other && asWritten.Xri is null)
        {
            var error = $"{asWritten.Error} It is not repaired, because the cell seems to hold {other}.";
            return asWritten with { Error = error, Remedy = null };
        }

        var repaired = JudgeText(unwrapped, stated, form, escapes: true);
        if (repaired.Xri is not null)
        {
            return repaired with { IsRepaired = true };
        }

        // The position in an error must be one in the cell.
        return unwrapped == cell ? repaired : asWritten;
    }

    private Verdict JudgeText(string text, XriSyntax? stated, XriForm form, bool escapes)
    {
        // Parsed as Auto, an XRI remembers that 1.0 was only a guess, so that resolution can try 2.0 too.
        var syntax = SyntaxOf(text, stated);
        var isGuess = syntax == XriSyntax.V1 && Given(stated) is null;
        if (XriReference.TryFromUri(text, form, isGuess ? XriSyntax.Auto : syntax, out var xri, out var error))
        {
            return JudgeValid(xri);
        }

        if (form != XriForm.Xri && options.Syntax != XriSyntax.V1 && ReadHxri(text) is { } inUrl)
        {
            return new Verdict(inUrl);
        }

        if (escapes && XriReference.TryRepair(error.Text, syntax, out xri, out error))
        {
            return JudgeValid(xri);
        }

        return JudgeInvalid(error, syntax, form);
    }

    /// <summary>Gives only advice that could make this row valid.</summary>
    private Verdict JudgeInvalid(XriSyntaxError error, XriSyntax syntax, XriForm form)
    {
        var remedy = error.Remedy;
        if (remedy == SyntaxRemedies.ReadHxri && form == XriForm.Xri && options.Syntax != XriSyntax.V1)
        {
            remedy = InventoryRemedies.ReadAsUris;
        }
        else if (remedy?.Name == SyntaxRemedies.ChangeSyntax.Name)
        {
            var otherSyntax = error.Syntax == XriSyntax.V1 ? XriSyntax.V2 : XriSyntax.V1;
            if (options.BaseXri is null && XriReference.ParseOrNull(error.Text, otherSyntax) is { IsAbsolute: false })
            {
                return JudgeRelative(error.Text, syntax);
            }

            // Leaving the version open helps only where a default closed it.
            var isByDefault = options.Syntax == XriSyntax.Auto && options.DefaultSyntax == syntax;
            remedy = isByDefault ? remedy : InventoryRemedies.ForceVersion.For(otherSyntax.ToString());
        }

        return new Verdict(syntax, error.Kind.ToString(), error.Reason, remedy);
    }

    private Verdict JudgeValid(XriReference xri)
    {
        if (xri.IsAbsolute)
        {
            return new Verdict(xri);
        }

        if (options.BaseXri is null)
        {
            return JudgeRelative(xri.Xri, xri.Syntax);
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

    /// <summary>Whether the cell gave this XRI only through a repair.</summary>
    public bool IsRepaired { get; init; }

    /// <summary>The verdict on a row that could not be read as it was written.</summary>
    public static Verdict Damaged(Row row, XriSyntax syntax, XriAdviser? adviser) =>
        new(syntax, row.Fault.ToString(), row.Explain(adviser));
}

/// <summary>A row's XRI cell, and what it turned out to be.</summary>
internal readonly record struct JudgedCell(string Input, Verdict Verdict);
