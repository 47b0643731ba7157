namespace XriModule;

[Cmdlet(VerbsCommon.Select, "XriService")]
[OutputType(typeof(XriService))]
public sealed class SelectXriServiceCommand : XriCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Position = 0)]
    [ArgumentCompleter(typeof(ServiceCompleter))]
    public string? Type { get; set; }

    [Parameter]
    public string? Path { get; set; }

    [Parameter]
    public string? MediaType { get; set; }

    [Parameter]
    [XriInput]
    [ValidateCount(1, 1)]
    public XriInput[]? Xri { get; set; }

    protected override void ProcessRecord()
    {
        foreach (var input in InputObject)
        {
            ReportFailure(input, () => WriteObject(Select(input), enumerateCollection: true));
        }
    }

    private IReadOnlyList<XriService> Select(PSObject input)
    {
        var isResolution = PSObjects.TryGet(input, nameof(XriResolution.Descriptor), out var held);
        var descriptor = PSObjects.AsDescriptor(isResolution ? held : input)
            ?? throw new XriException(
                XriErrorCode.NoDescriptor,
                $"{DisplayText.Quote(input.ToString())} has no descriptor. Pipe in the output of Get-XriDescriptor or Resolve-XriAuthority."
            );
        var xri = Xri?[0].Parse(descriptor.Syntax).RequireAbsolute("-Xri")
            ?? (input.BaseObject as XriResolution)?.Target
            ?? (isResolution ? new XriInput(input).Parse(descriptor.Syntax) : null);
        return descriptor.SelectServices(Type, Path, MediaType, xri);
    }
}
