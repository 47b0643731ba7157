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

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] HostName { get; set; } = [];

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
        var target = $"{Address}, port {(Port == 0 ? "any" : Port)}";
        if (!ShouldProcess(target, $"Serve {DisplayText.Number(zone.Count)} names"))
        {
            return;
        }

        var options = new XriServerOptions
        {
            Address = Address,
            Port = Port,
            BaseUri = BaseUri,
            HostNames = HostName,
            Adviser = Adviser,
        };
        var server = new XriAuthorityServer(zone, options);
        RunningServers.Add(server);
        WriteObject(server);
    }
}
