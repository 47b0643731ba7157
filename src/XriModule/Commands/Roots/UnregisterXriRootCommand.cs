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
        var store = XriRootStore.Default;
        foreach (var community in Community)
        {
            ReportFailure(community, () =>
            {
                if (
                    ShouldProcess(store.Path, $"Unregister the root of {DisplayText.Quote(community)}")
                    && !store.Unregister(community)
                )
                {
                    throw new XriException(
                        XriErrorCode.UnknownRoot,
                        $"No root is registered for {DisplayText.Quote(community)}. Get-XriRoot lists those that are."
                    );
                }
            });
        }
    }
}
