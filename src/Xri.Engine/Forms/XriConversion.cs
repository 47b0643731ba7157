using Xri.Engine.Syntax;

namespace Xri.Engine;

/// <summary>An XRI beside one of its normal forms. Keeping both stops a later step from escaping it twice.</summary>
public sealed class XriConversion
{
    // The XriReference itself is not kept: for a long list, collecting garbage costs more than converting does.
    private readonly bool _isSyntaxGuessed;

    /// <summary>Converts an XRI to a normal form.</summary>
    public XriConversion(XriReference xri, XriForm form)
    {
        ArgumentNullException.ThrowIfNull(xri);
        _isSyntaxGuessed = xri.IsSyntaxGuessed;
        Xri = xri.Xri;
        Uri = xri.ToUri(form);
        Form = form;
        Syntax = xri.Syntax;
    }

    /// <summary>Converts an XRI to an HXRI.</summary>
    /// <inheritdoc cref="Hxri.Create" path="/exception"/>
    public XriConversion(XriReference xri, string proxyResolver)
    {
        Uri = Hxri.Create(proxyResolver, xri);
        Xri = xri.Xri;
        Form = XriForm.Uri;
        Syntax = XriSyntax.V2;
    }

    /// <summary>The XRI that was converted, in escaped normal form.</summary>
    public string Xri { get; }

    /// <summary>The result, in the form that <see cref="Form"/> names.</summary>
    public string Uri { get; }

    public XriForm Form { get; }

    public XriSyntax Syntax { get; }

    /// <summary>The XRI that was converted. This is a method so that it stays out of exported tables.</summary>
    public XriReference GetReference() => new(Xri, Grammar.Of(Syntax), _isSyntaxGuessed);

    public override string ToString() => Uri;
}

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
