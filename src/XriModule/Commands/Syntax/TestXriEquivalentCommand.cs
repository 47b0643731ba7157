namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "XriEquivalent")]
[OutputType(typeof(bool), typeof(XriComparison))]
public sealed class TestXriEquivalentCommand : BulkNetworkCmdlet
{
    private readonly Dictionary<XriInput, XriReference> _references = [];

    [Parameter(Mandatory = true, Position = 0)]
    [XriInput]
    public XriInput[] ReferenceXri { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [Alias("Xri")]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] DifferenceXri { get; set; } = [];

    [Parameter]
    public XriForm ReferenceForm { get; set; } = XriForm.Xri;

    [Parameter]
    public XriForm DifferenceForm { get; set; } = XriForm.Xri;

    [Parameter]
    public SwitchParameter Resolve { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord() => ForEach(ReferenceXri, referenceInput =>
        {
            var reference = _references.GetValueOrDefault(referenceInput)
                ?? (_references[referenceInput] = Read(referenceInput, nameof(ReferenceXri), ReferenceForm));
            if (!Resolve)
            {
                ForEach(DifferenceXri, input => Write(new XriComparison(reference, ParseDifference(input))));
                return;
            }

            foreach (var input in DifferenceXri)
            {
                Enqueue(input.Value, warn => Resolver.CompareAsync(reference, ParseDifference(input), warn), Write);
            }
        });

    private XriReference ParseDifference(XriInput input) => Read(input, nameof(DifferenceXri), DifferenceForm);

    private void Write(XriComparison comparison) => WriteObject(Detailed ? comparison : comparison.IsEquivalent);
}
