namespace XriModule;

[Cmdlet(VerbsCommon.Join, "Xri")]
[OutputType(typeof(string))]
public sealed class JoinXriCommand : ParsingCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [XriInput]
    public XriInput[] BaseXri { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [Alias("Xri")]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Reference { get; set; } = [];

    protected override void ProcessRecord() => ForEach(BaseXri, JoinAll);

    private void JoinAll(XriInput baseInput)
    {
        var baseXri = Read(baseInput, nameof(BaseXri)).RequireAbsolute("the base");
        var otherwise = DefaultSyntax == XriSyntax.Auto ? XriSyntax.Auto : baseXri.Syntax;
        ForEach(Reference, input =>
        {
            // The empty reference means the base itself, but a missing one is a mistake.
            var text = input.Value is string ? input.GetText() : input.RequireText(nameof(Reference));
            WriteObject(baseXri.Join(text, input.SyntaxOr(ChosenSyntax, otherwise)));
        });
    }
}
