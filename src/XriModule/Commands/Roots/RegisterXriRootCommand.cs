namespace XriModule;

[Cmdlet(VerbsLifecycle.Register, "XriRoot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Uri))]
[OutputType(typeof(XriRoot))]
public sealed class RegisterXriRootCommand : XriCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Uri))]
    [Parameter(Position = 0, ParameterSetName = nameof(BaseXri))]
    [Parameter(Position = 0, ParameterSetName = nameof(Path))]
    [Parameter(Position = 0, ParameterSetName = nameof(LiteralPath))]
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

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void ProcessRecord()
    {
        ForEachFile(Path, LiteralPath, file => Register(XriRoot.Load(file, Community, Warn)));
        if (Uri is not null || BaseXri is not null)
        {
            ReportFailure(Community, () =>
                Register([
                    Uri is null ? XriRoot.FromBaseXri(BaseXri!, Community ?? "*") : XriRoot.FromUris(Community!, Uri),
                ])
            );
        }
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
