namespace Xri.Engine;

/// <summary>An XRI beside one of its normal forms. Keeping both is what stops a later step from escaping it twice.</summary>
public sealed class XriConversion
{
    internal XriConversion(XriReference reference, string uri, XriForm form)
    {
        Reference = reference;
        Uri = uri;
        Form = form;
    }

    public string Xri => Reference.Xri;

    public string Uri { get; }

    public XriForm Form { get; }

    public XriSyntax Syntax => Reference.Syntax;

    internal XriReference Reference { get; }

    public override string ToString() => Uri;
}
