namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "XriUri")]
[OutputType(typeof(XriConversion), typeof(string))]
public sealed class ConvertToXriUriCommand : ParsingCmdlet
{
    private readonly Action<XriInput> _convert;

    public ConvertToXriUriCommand() => _convert = Convert;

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

    private protected override bool ImpliesV2 => ProxyResolver is not null;

    protected override void ProcessRecord() => ForEach(Xri, _convert);

    private void Convert(XriInput input)
    {
        var xri = ProxyResolver is null ? Read(input) : Hxri.ReadingOf(Read(input));
        if (Canonical)
        {
            xri = xri.ToCanonical();
        }

        var conversion = ProxyResolver is null ? new XriConversion(xri, Form) : new XriConversion(xri, ProxyResolver);
        WriteObject(AsString ? conversion.Uri : conversion);
    }
}
