using System.Text.RegularExpressions;

namespace Xri.Engine;

/// <summary>Tells whether an import, with whatever options, could have made an XRI from a cell.</summary>
internal static class Derivations
{
    private static readonly XriForm[] s_forms = [XriForm.Xri, XriForm.Uri, XriForm.AnyUri, XriForm.Iri];

    // All of a relative path up to its last "." or ".." segment. What a join makes of that depends on the base.
    private static readonly Regex s_dotSegments = new(@"^([^?#]*/)?\.\.?(/|(?=[?#]|$))", RegexOptions.CultureInvariant);

    /// <summary>Whether the XRI is the cell itself, or the cell after a conversion, a repair or a join.</summary>
    public static bool LeadsTo(string cell, XriReference xri)
    {
        if (cell == xri.Xri)
        {
            return true;
        }

        return cell.Length > 0 && s_forms.Any(form => Read(cell, form, xri.Syntax) is { } read && Gives(read, xri));
    }

    private static XriReference? Read(string cell, XriForm form, XriSyntax syntax)
    {
        if (XriReference.TryFromUri(cell, form, syntax, out var xri, out var error))
        {
            return xri;
        }

        return XriReference.TryRepair(error.Text, syntax, out xri, out _) ? xri : null;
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
