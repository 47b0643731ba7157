using System.Runtime.CompilerServices;

namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "XriEquivalent")]
[OutputType(typeof(bool), typeof(XriComparison))]
public sealed class TestXriEquivalentCommand : BulkNetworkCmdlet
{
    // Each reference is read once, however many XRIs are piped in.
    private readonly ConditionalWeakTable<XriInput, XriReference> _references = new();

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

    private protected override bool ImpliesV2 => Resolve && base.ImpliesV2;

    protected override void ProcessRecord() => ForEach(ReferenceXri, CompareAll);

    private void CompareAll(XriInput referenceInput)
    {
        // A bad reference is one error, and not one for each XRI that it was to be compared with.
        ReadReference(referenceInput);
        if (!Resolve)
        {
            ForEach(DifferenceXri, input => Write(Compare(referenceInput, input)));
            return;
        }

        foreach (var input in DifferenceXri)
        {
            Enqueue(input.Value, (warn, stop) => CompareAsync(referenceInput, input, warn, stop), Write);
        }
    }

    private XriComparison Compare(XriInput referenceInput, XriInput differenceInput)
    {
        var (reference, difference) = ReadPair(referenceInput, differenceInput);
        return new XriComparison(reference, difference);
    }

    private Task<XriComparison> CompareAsync(
        XriInput referenceInput,
        XriInput differenceInput,
        Action<string> warn,
        CancellationToken stop
    )
    {
        var (reference, difference) = ReadPair(referenceInput, differenceInput);
        return Resolver.CompareAsync(reference, difference, warn, stop);
    }

    private (XriReference, XriReference) ReadPair(XriInput referenceInput, XriInput differenceInput)
    {
        var reference = ReadReference(referenceInput);
        var difference = ReadSide(differenceInput, nameof(DifferenceXri), DifferenceForm);
        if (reference.Syntax != difference.Syntax)
        {
            var (input, xri) =
                reference.Syntax == XriSyntax.V1 ? (referenceInput, reference) : (differenceInput, difference);
            WarnIfV2(input, xri.Xri, "was read as XRI 1.0, so it differs from any XRI 2.0", mustBeAbsolute: false);
        }

        return (reference, difference);
    }

    private XriReference ReadReference(XriInput input) =>
        _references.GetValue(input, _ => ReadSide(input, nameof(ReferenceXri), ReferenceForm));

    private XriReference ReadSide(XriInput input, string parameter, XriForm form)
    {
        var xri = Read(input, parameter, form);
        if (Resolve && xri.Host is { } host)
        {
            WarnIfPiped($"http://{host}/", parameter);
        }

        return xri;
    }

    private void Write(XriComparison comparison) => WriteObject(Detailed ? comparison : comparison.IsEquivalent);
}
