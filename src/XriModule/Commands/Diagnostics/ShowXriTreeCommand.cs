using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsCommon.Show, "XriTree")]
[OutputType(typeof(string))]
public sealed class ShowXriTreeCommand : BulkNetworkCmdlet
{
    private readonly XriTree _tree = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public XriTreeFormat As { get; set; }

    protected override void ProcessRecord()
    {
        foreach (var input in Xri)
        {
            Enqueue(input.Value, (warn, stop) => TraceAsync(input, warn, stop), _tree.Add);
        }
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        if (!_tree.IsEmpty)
        {
            WriteObject(_tree.Render(As));
        }
    }

    private Task<XriTreePath> TraceAsync(XriInput input, Action<string> warn, CancellationToken stop)
    {
        if (PSObjects.Unwrap(input.Value) is XriResolution resolution)
        {
            return Task.FromResult(new XriTreePath(resolution));
        }

        return XriTreePath.TraceAsync(Resolver, ReadTarget(input), warn, stop);
    }
}
