namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "Xri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class ConvertToXriCommand : ParsingCmdlet
{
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

    protected override void ProcessRecord() => ForEach(Xri, input =>
        {
            var parsed = Repair || FromHttp ? Rewrite(input) : Read(input);
            var xri = Canonical ? parsed.ToCanonical() : parsed;
            WriteObject(AsString ? xri.Xri : xri);
        });

    private XriReference Rewrite(XriInput input)
    {
        // A broken inventory row has no Xri, but its Input is just what a repair is for.
        var text = input.GetText().NullIfBlank()
            ?? (input.IsText ? null : PSObjects.GetText(input.Value, "Input").NullIfBlank())
            ?? input.RequireText();
        var syntax = SyntaxOf(input);
        return FromHttp ? XriReference.FromHttp(text, syntax, Repair, Warn) : XriReference.Repair(text, syntax);
    }
}
