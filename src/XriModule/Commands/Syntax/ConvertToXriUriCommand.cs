namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "XriUri")]
[OutputType(typeof(XriConversion), typeof(string))]
public sealed class ConvertToXriUriCommand : ParsingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    [ValidateSet(nameof(XriForm.Uri), nameof(XriForm.AnyUri), nameof(XriForm.Iri))]
    public XriForm Form { get; set; } = XriForm.Uri;

    [Parameter]
    public SwitchParameter Canonical { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ProxyResolver { get; set; }

    [Parameter]
    public SwitchParameter AsString { get; set; }

    protected override void ProcessRecord() => ForEach(Xri, input =>
    {
        var xri = Canonical ? input.Parse(ChosenSyntax).ToCanonical() : input.Parse(ChosenSyntax);
        var (uri, form) = ProxyResolver is null ? (xri.ToUri(Form), Form) : (Hxri.Create(ProxyResolver, xri), XriForm.Uri);
        WriteObject(AsString ? uri : new XriConversion(xri, uri, form));
    });
}
