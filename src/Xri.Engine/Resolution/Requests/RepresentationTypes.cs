namespace Xri.Engine;

/// <summary>Asks for a view of a resource by adding a <c>$r.t</c> cross-reference to its XRI (section 3.4.4).</summary>
internal static class RepresentationTypes
{
    public static XriReference Append(XriReference xri, string? type)
    {
        if (type is null || !xri.IsAbsolute)
        {
            return xri;
        }

        var segment = type switch
        {
            ['(', ..] => type,
            ['$', ..] => $"({type})",
            _ => $"($r.t/{type})",
        };
        var parts = XriReference.ParseOrNull("/" + segment, xri.Syntax)?.Parts;
        if (parts is not { Path: [[{ CrossReference: not null }]], Query: null, Fragment: null })
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"{DisplayText.Quote(type)} is not a representation type. Give a name such as RDDL."
            );
        }

        var folder = (xri.Parts.Origin + xri.Path).WithTrailingSlash();
        return XriReference.Parse(folder + segment + xri.Parts.QueryText, xri.Syntax);
    }
}
