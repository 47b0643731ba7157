using System.Collections;
using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "Xri")]
[OutputType(typeof(XriReference), typeof(string))]
public sealed class ConvertToXriCommand : ParsingCmdlet
{
    private readonly Action<XriInput> _convert;
    private readonly Action<string> _warn;
    private XriRewriter _rewriter = new();
    private XriSyntax? _toSyntax;

    public ConvertToXriCommand()
    {
        _convert = Convert;
        _warn = Warn;
    }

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

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Rename { get; set; }

    [Parameter]
    [ValidateSet(nameof(XriSyntax.V1), nameof(XriSyntax.V2))]
    public XriSyntax ToSyntax
    {
        get => _toSyntax ?? default;
        set => _toSyntax = value;
    }

    /// <summary>Text that is read in the wrong version would be renamed or converted wrongly.</summary>
    private protected override XriSyntax FallbackSyntax =>
        Rename is null && _toSyntax is null ? XriSyntax.V1 : XriSyntax.Auto;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        StopOnFailure(Rename, () =>
            _rewriter = new XriRewriter(PrefixParameters.ToRenames(Rename, ChosenSyntax))
            {
                ToSyntax = _toSyntax,
                Canonical = Canonical,
            }
        );
    }

    protected override void ProcessRecord() => ForEach(Xri, _convert);

    private void Convert(XriInput input)
    {
        var xri = _rewriter.Rewrite(Repair || FromHttp ? ReadText(input) : Read(input), _warn);
        WriteObject(AsString ? xri.Xri : xri);
    }

    private XriReference ReadText(XriInput input)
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
