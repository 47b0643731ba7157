using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsCommon.Get, "XriRoot")]
[OutputType(typeof(XriRoot))]
public sealed class GetXriRootCommand : XriCmdlet
{
    [Parameter(Position = 0, ValueFromPipelineByPropertyName = true)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(RegisteredCommunityCompleter))]
    public string[]? Community { get; set; }

    protected override void ProcessRecord()
    {
        var store = XriRootStore.Default;
        WriteVerbose($"Reading {store.Path}");
        if (Community is null)
        {
            ReportFailure(store.Path, () => WriteObject(store.Load(), enumerateCollection: true));
        }

        foreach (var community in Community ?? [])
        {
            ReportFailure(community, () => WriteObject(store.Find(community)));
        }
    }
}
