using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsLifecycle.Unregister, "XriRoot", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class UnregisterXriRootCommand : XriCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [ArgumentCompleter(typeof(RegisteredCommunityCompleter))]
    public string[] Community { get; set; } = [];

    protected override void ProcessRecord()
    {
        foreach (var community in Community)
        {
            ReportFailure(community, () => Unregister(community));
        }
    }

    private void Unregister(string community)
    {
        var store = XriRootStore.Default;
        var name = DisplayText.Quote(community);
        if (!ShouldProcess(store.Path, $"Unregister the root of {name}"))
        {
            return;
        }

        if (!store.Unregister(community))
        {
            var message = $"No root is registered for {name}. Get-XriRoot lists those that are.";
            throw new XriException(XriErrorCode.UnknownRoot, message);
        }
    }
}
