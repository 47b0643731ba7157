namespace Xri.Engine;

/// <summary>An XRI beside one of its normal forms. Keeping both stops a later step from escaping it twice.</summary>
public sealed class XriConversion
{
    private readonly XriReference _reference;

    /// <summary>Converts an XRI to a normal form.</summary>
    public XriConversion(XriReference xri, XriForm form)
    {
        ArgumentNullException.ThrowIfNull(xri);
        _reference = xri;
        Uri = xri.ToUri(form);
        Form = form;
    }

    /// <summary>Converts an XRI to an HXRI.</summary>
    /// <inheritdoc cref="Hxri.Create" path="/exception"/>
    public XriConversion(XriReference xri, string proxyResolver)
    {
        Uri = Hxri.Create(proxyResolver, xri);
        _reference = xri.GetAlternateReading() ?? xri;
        Form = XriForm.Uri;
    }

    /// <summary>The XRI that was converted, in escaped normal form.</summary>
    public string Xri => _reference.Xri;

    /// <summary>The result, in the form that <see cref="Form"/> names.</summary>
    public string Uri { get; }

    public XriForm Form { get; }

    public XriSyntax Syntax => _reference.Syntax;

    /// <summary>The XRI that was converted. This is a method so that it stays out of exported tables.</summary>
    public XriReference GetReference() => _reference;

    public override string ToString() => Uri;
}
