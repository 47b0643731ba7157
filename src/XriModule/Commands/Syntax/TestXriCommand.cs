namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "Xri")]
[OutputType(typeof(bool), typeof(XriValidation))]
public sealed class TestXriCommand : ParsingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter Absolute { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord() => ForEach(Xri, input =>
        {
            var (text, syntax) = (input.GetText(), SyntaxOf(input));
            WriteObject(Detailed ? Explain(input, text, syntax) : Passes(text, syntax));
        });

    private bool Passes(string text, XriSyntax syntax) =>
        text.Length > 0 && XriReference.ParseOrNull(text, syntax) is { } xri && (!Absolute || xri.IsAbsolute);

    private XriValidation Explain(XriInput input, string text, XriSyntax syntax)
    {
        try
        {
            var xri = Read(input);
            return new XriValidation(Absolute ? xri.RequireAbsolute("with -Absolute it") : xri, Adviser);
        }
        catch (XriException failure)
        {
            return new XriValidation(text, syntax, failure.WithAdvice(Adviser));
        }
    }
}
