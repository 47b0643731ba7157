using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsData.ConvertFrom, "XriUri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class ConvertFromXriUriCommand : ParsingCmdlet
{
    private readonly Action<XriInput> _convert;
    private XriForm? _form;

    public ConvertFromXriUriCommand() => _convert = Convert;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Uri { get; set; } = [];

    [Parameter]
    [ValidateSet(nameof(XriForm.Uri), nameof(XriForm.AnyUri), nameof(XriForm.Iri))]
    public XriForm Form
    {
        get => _form ?? XriForm.Uri;
        set => _form = value;
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ProxyResolver { get; set; }

    [Parameter]
    public SwitchParameter AsString { get; set; }

    protected override void ProcessRecord() => ForEach(Uri, _convert);

    private void Convert(XriInput input)
    {
        // An object that has only an Xri is in escaped normal form already, and must not be unescaped again.
        var uri = input.IsText ? input.RequireText() : input.FindText(nameof(Uri));
        var xri = uri is null ? Read(input, nameof(Uri)) : Decode(input, uri);
        WriteObject(AsString ? xri.Xri : xri);
    }

    private XriReference Decode(XriInput input, string uri)
    {
        var syntax = SyntaxOf(input);
        if (HttpUrls.IsHttp(uri) && (syntax != XriSyntax.V1 || ProxyResolver is not null))
        {
            return Hxri.Parse(uri, ProxyResolver);
        }

        var xri = XriReference.FromUri(uri, _form ?? FormOf(input) ?? XriForm.Uri, syntax);
        WarnIfMisread(input, xri);
        return xri;
    }

    private static XriForm? FormOf(XriInput input) =>
        input.IsText ? null : PSObjects.GetEnum<XriForm>(input.Value, nameof(Form));
}
