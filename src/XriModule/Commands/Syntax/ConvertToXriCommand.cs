namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "Xri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class ConvertToXriCommand : ParsingCmdlet
{
    private readonly Action<XriInput> _convert;

    public ConvertToXriCommand() => _convert = Convert;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter Canonical { get; set; }

    [Parameter]
    public SwitchParameter Repair { get; set; }

    [Parameter]
    public SwitchParameter FromHttp { get; set; }

    [Parameter]
    public SwitchParameter AsString { get; set; }

    protected override void ProcessRecord() => ForEach(Xri, _convert);

    private void Convert(XriInput input)
    {
        var parsed = Repair || FromHttp ? Rewrite(input) : Read(input);
        var xri = Canonical ? parsed.ToCanonical() : parsed;
        WriteObject(AsString ? xri.Xri : xri);
    }

    private XriReference Rewrite(XriInput input)
    {
        // A broken inventory row has no Xri, but its Input is just what a repair is for.
        var text = input.GetText().NullIfBlank() ?? input.FindText("Input") ?? input.RequireText();
        if (FromHttp)
        {
            return XriReference.FromHttp(text, SyntaxOf(input), Repair, Warn);
        }

        var xri = XriReference.Repair(text, SyntaxOf(input));
        WarnIfMisread(input, xri);
        return xri;
    }
}
