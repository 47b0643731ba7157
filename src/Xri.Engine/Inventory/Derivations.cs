using System.Text.RegularExpressions;

namespace Xri.Engine.Inventory;

/// <summary>Tells whether an import, with whatever options, could have made an XRI from a cell.</summary>
internal static class Derivations
{
    private static readonly XriForm[] s_forms = [XriForm.Xri, XriForm.Uri, XriForm.AnyUri, XriForm.Iri];

    // All of a relative path up to its last "." or ".." segment. What a join makes of that depends on the base.
    private static readonly Regex s_dotSegments = new(@"^([^?#]*/)?\.\.?(/|(?=[?#]|$))", RegexOptions.CultureInvariant);

    /// <summary>Whether the XRI is the cell itself, or the cell after a conversion, a repair or a join.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="xri">The XRI.</param>
    /// <param name="likeliest">The form to try first, since a conversion and a repair can give the same XRI.</param>
    /// <param name="isRepaired">Whether it took a repair.</param>
    public static bool LeadsTo(string cell, XriReference xri, XriForm likeliest, out bool isRepaired)
    {
        isRepaired = false;
        if (cell == xri.Xri || cell.Length == 0)
        {
            return cell.Length > 0;
        }

        foreach (var form in s_forms.Prepend(likeliest).Distinct())
        {
            // Releases up to 1.1.0 escaped a cell without unwrapping it.
            var isAsWritten = Leads(cell, form, escapes: false);
            if (isAsWritten || Leads(cell, form, escapes: true) || Leads(CellRepair.Unwrap(cell), form, escapes: true))
            {
                isRepaired = !isAsWritten;
                return true;
            }
        }

        return false;

        bool Leads(string text, XriForm form, bool escapes) =>
            Read(text, form, xri.Syntax, escapes) is { } read && Gives(read, xri);
    }

    private static XriReference? Read(string cell, XriForm form, XriSyntax syntax, bool escapes)
    {
        if (XriReference.TryFromUri(cell, form, syntax, out var xri, out var error))
        {
            return xri;
        }

        return escapes && XriReference.TryRepair(error.Text, syntax, out xri, out _) ? xri : CellJudge.ReadHxri(cell);
    }

    private static bool Gives(XriReference read, XriReference xri)
    {
        if (read.IsAbsolute)
        {
            // "*a*b" is relative in 2.0, and joining it to a 1.0 base makes it absolute and adds the scheme.
            return read.Xri == xri.Xri || (read.Xri.StartsWith('*') && "xri:" + read.Xri == xri.Xri);
        }

        // The base is not known, but a join leaves the rest of the relative XRI at the end, as whole segments.
        var rest = s_dotSegments.Replace(read.Xri, "");
        var startsAPart = rest is "" or ['/' or '?' or '#', ..];
        return xri.Xri.EndsWith(startsAPart ? rest : "/" + rest, StringComparison.Ordinal);
    }
}
