using XriModule.Loading;

namespace XriModule;

[Cmdlet(
    VerbsLifecycle.Stop,
    "XriAuthority",
    SupportsShouldProcess = true,
    ConfirmImpact = ConfirmImpact.Low,
    DefaultParameterSetName = nameof(Server)
)]
[OutputType(typeof(void))]
public sealed class StopXriAuthorityCommand : XriCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Server), ValueFromPipeline = true)]
    public XriAuthorityServer[] Server { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(All))]
    public SwitchParameter All { get; set; }

    protected override void ProcessRecord()
    {
        var servers = All ? RunningServers.OfThisRunspace() : Server;
        foreach (var server in servers)
        {
            if (ShouldProcess(server.Uri, "Stop the authority"))
            {
                RunningServers.Stop(server);
            }
        }
    }
}
