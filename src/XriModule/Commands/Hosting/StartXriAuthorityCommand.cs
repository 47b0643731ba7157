using System.Net;

namespace XriModule;

[Cmdlet(
    VerbsLifecycle.Start,
    "XriAuthority",
    SupportsShouldProcess = true,
    ConfirmImpact = ConfirmImpact.Low,
    DefaultParameterSetName = nameof(InputObject)
)]
[OutputType(typeof(XriAuthorityServer))]
public sealed class StartXriAuthorityCommand : ZoneCmdlet
{
    [Parameter]
    [ValidateRange(0, 65535)]
    public int Port { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IPAddress Address { get; set; } = IPAddress.Loopback;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BaseUri { get; set; }

    protected override void BeginProcessing()
    {
        var isGivenNoZone =
            ParameterSetName == nameof(InputObject)
            && !MyInvocation.ExpectingInput
            && !MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));
        if (isGivenNoZone)
        {
            LiteralPath = [System.IO.Path.Combine(MyInvocation.MyCommand.Module.ModuleBase, "examples", "zone.csv")];
            WriteVerbose($"Serving the sample zone, {LiteralPath[0]}");
        }
    }

    private protected override void Process(XriZone zone)
    {
        if (
            ShouldProcess(
                $"{Address}, port {(Port == 0 ? "any" : Port)}",
                $"Serve {DisplayText.Number(zone.Count)} names"
            )
        )
        {
            var server = XriAuthorityServer.Start(zone, Port, Address, BaseUri);
            RunningServers.Add(server);
            WriteObject(server);
        }
    }
}
