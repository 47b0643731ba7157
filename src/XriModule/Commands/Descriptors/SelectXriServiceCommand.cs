using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsCommon.Select, "XriService")]
[OutputType(typeof(XriService))]
public sealed class SelectXriServiceCommand : XriCmdlet
{
    private const int MostTypesNamed = 20;

    private readonly List<string> _offeredTypes = [];
    private XriDescriptor? _previous;
    private bool _hasSelected;
    private bool _hasWarnedOfChain;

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
            ReportFailure(input, () => Select(input));
        }
    }

    protected override void EndProcessing()
    {
        if (_hasSelected || _offeredTypes.Count == 0)
        {
            return;
        }

        var types = string.Join(", ", _offeredTypes.Take(MostTypesNamed).Select(DisplayText.Quote));
        var more = _offeredTypes.Count > MostTypesNamed ? " and more" : "";
        Hint($"Nothing was selected, and no -Type was given. The services have these types: {types}{more}.");
    }

    private static XriException NoDescriptor(PSObject input) =>
        new(
            XriErrorCode.NoDescriptor,
            $"{DisplayText.Quote(input.ToString())} has no descriptor. "
                + "Pipe in the output of Get-XriDescriptor or Resolve-XriAuthority."
        );

    private static XriReference ReadTarget(PSObject resolution, XriSyntax syntax)
    {
        var target = PSObjects.GetText(resolution, nameof(XriResolution.TargetXri));
        return target.HasText() ? XriReference.Parse(target, syntax) : new XriInput(resolution).Parse(syntax);
    }

    private void Select(PSObject input)
    {
        var isResolution = PSObjects.TryGet(input, nameof(XriResolution.Descriptor), out var held);
        var descriptor = PSObjects.AsDescriptor(isResolution ? held : input) ?? throw NoDescriptor(input);
        var xri = Xri?[0].Parse(descriptor.Syntax).RequireAbsolute("-Xri");
        if (isResolution)
        {
            xri ??= ReadTarget(input, descriptor.Syntax);
        }
        else
        {
            WarnIfInChain(descriptor);
        }

        var services = descriptor.SelectServices(Type, Path, MediaType, xri);
        _hasSelected |= services.Count > 0;
        if (!_hasSelected && !Type.HasText())
        {
            RememberTypes(descriptor);
        }

        WriteObject(services, enumerateCollection: true);
    }

    private void WarnIfInChain(XriDescriptor descriptor)
    {
        if (!_hasWarnedOfChain && _previous is not null && descriptor.Follows(_previous))
        {
            _hasWarnedOfChain = true;
            Warn(
                "These descriptors are steps of one chain, so a parent's services come before those of the name "
                    + "itself. To select from the last one only, use Get-XriDescriptor -Last."
            );
        }

        _previous = descriptor;
    }

    private void RememberTypes(XriDescriptor descriptor)
    {
        var room = MostTypesNamed + 1 - _offeredTypes.Count;
        _offeredTypes.AddRange([.. descriptor.GetServiceTypes().Except(_offeredTypes).Take(room)]);
    }
}

internal sealed class ServiceCompleter : Completer
{
    protected override IEnumerable<string> Values => [XriLocalAccess.X2R, XriService.AuthorityResolution];
}
