namespace XriModule;

[Cmdlet(VerbsData.ConvertFrom, "XriUri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class ConvertFromXriUriCommand : ParsingCmdlet
{
    private XriForm? _form;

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

    protected override void ProcessRecord() => ForEach(Uri, input =>
        {
            var xri = Convert(input);
            WriteObject(AsString ? xri.Xri : xri);
        });

    private XriReference Convert(XriInput input)
    {
        // An object that has only an Xri is in escaped normal form already, and must not be unescaped again.
        var uri = input.IsText ? input.RequireText() : PSObjects.GetText(input.Value, nameof(Uri)).NullIfBlank();
        if (uri is null)
        {
            return Read(input, nameof(Uri));
        }

        var syntax = SyntaxOf(input);
        return HttpUrls.IsHttp(uri) && (syntax != XriSyntax.V1 || ProxyResolver is not null)
            ? Hxri.Parse(uri, ProxyResolver)
            : XriReference.FromUri(
                uri,
                _form ?? (input.IsText ? null : PSObjects.GetEnum<XriForm>(input.Value, nameof(Form))) ?? XriForm.Uri,
                syntax
            );
    }
}
