namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "Xri")]
[OutputType(typeof(bool), typeof(XriValidation))]
public sealed class TestXriCommand : ParsingCmdlet
{
    private readonly Action<XriInput> _test;

    public TestXriCommand() => _test = Test;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter Absolute { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord() => ForEach(Xri, _test);

    private void Test(XriInput input)
    {
        var text = input.GetText();
        var syntax = SyntaxOf(input);
        var xri = text.Length == 0 ? null : XriReference.ParseOrNull(text, syntax);
        if (xri is not null)
        {
            WarnIfMisread(input, xri);
        }
        else if (text.Length > 0)
        {
            WarnIfV2(input, text, "is not valid as XRI 1.0, but it is as 2.0", mustBeAbsolute: Absolute);
        }

        var isValid = xri is not null && (xri.IsAbsolute || !Absolute);
        WriteObject(Detailed ? Explain(input, text, syntax) : isValid);
    }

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
