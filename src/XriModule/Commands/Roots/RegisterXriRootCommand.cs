using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsLifecycle.Register, "XriRoot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Uri))]
[OutputType(typeof(XriRoot))]
public sealed class RegisterXriRootCommand : XriCmdlet
{
    private bool _hasPicked;
    private bool _hasPassedOver;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Uri))]
    [Parameter(Position = 0, ParameterSetName = nameof(BaseXri))]
    [Parameter(Position = 0, ParameterSetName = nameof(Path))]
    [Parameter(Position = 0, ParameterSetName = nameof(LiteralPath))]
    [Parameter(Position = 0, ParameterSetName = nameof(InputObject))]
    [ArgumentCompleter(typeof(AnyCommunityCompleter))]
    public string? Community { get; set; }

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = nameof(Uri))]
    public string[]? Uri { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(BaseXri))]
    public string? BaseXri { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath), ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(InputObject), ValueFromPipeline = true)]
    public PSObject[]? InputObject { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void ProcessRecord()
    {
        ForEachFile(Path, LiteralPath, RegisterFile);
        if (Uri is not null)
        {
            ReportFailure(Community, () => Register([XriRoot.FromUris(Community!, Uri)]));
        }

        if (BaseXri is not null)
        {
            ReportFailure(Community, () => Register([XriRoot.FromBaseXri(BaseXri, Community ?? "*")]));
        }

        foreach (var input in InputObject ?? [])
        {
            ReportFailure(input, () => RegisterObject(input));
        }
    }

    protected override void EndProcessing()
    {
        if (_hasPassedOver && !_hasPicked)
        {
            var message = $"None of the roots is for {DisplayText.Quote(Community!)}, so nothing was registered.";
            WriteError(ToRecord(new XriException(XriErrorCode.InvalidRoot, message), Community));
        }
    }

    private void RegisterFile(string file) => Register(XriRoot.Load(file, Community, Warn));

    private void RegisterObject(PSObject input)
    {
        // -InputObject takes every piped object, and so also those that name a file.
        var file = PSObjects.GetText(input, nameof(LiteralPath)) ?? PSObjects.GetText(input, "PSPath");
        if (file is not null)
        {
            ForEachFile(path: null, [file], RegisterFile);
        }
        else if (PSObjects.AsDescriptor(input) is { } descriptor)
        {
            Register([XriRoot.FromDescriptor(descriptor, Community)]);
        }
        else
        {
            Register(Pick([.. RootObjects.Read(input, Warn)]));
        }
    }

    private List<XriRoot> Pick(List<XriRoot> roots)
    {
        if (Community is null)
        {
            return roots;
        }

        var picked = roots.FindAll(root => root.IsFor(Community));
        _hasPicked |= picked.Count > 0;
        _hasPassedOver |= picked.Count == 0;
        return picked;
    }

    private void Register(IEnumerable<XriRoot> roots)
    {
        var store = XriRootStore.Default;
        var approved = roots
            .Where(root => ShouldProcess(store.Path, $"Register the root {DisplayText.Quote(root.ToString())}"))
            .ToList();
        if (approved.Count > 0)
        {
            store.Register(approved);
        }

        if (PassThru)
        {
            WriteObject(approved, enumerateCollection: true);
        }
    }
}
