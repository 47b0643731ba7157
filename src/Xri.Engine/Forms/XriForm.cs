namespace Xri.Engine;

/// <summary>The normal forms of an XRI (section 2.2.4).</summary>
public enum XriForm
{
    /// <summary>Escaped normal form: the XRI itself.</summary>
    Xri,

    /// <summary>Percent signs, and the delimiters inside cross-references, are escaped.</summary>
    Iri,

    /// <summary>As <see cref="Iri"/>, with the host in ASCII.</summary>
    AnyUri,

    /// <summary>As <see cref="AnyUri"/>, with all other non-ASCII text escaped.</summary>
    Uri,
}
