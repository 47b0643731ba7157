using System.Net;
using System.Security.Cryptography.X509Certificates;
using XriModule.Binding;
using XriModule.Commands.Hosting;
using XriModule.Loading;

namespace XriModule;

[Cmdlet(
    VerbsLifecycle.Start,
    "XriAuthority",
    SupportsShouldProcess = true,
    ConfirmImpact = ConfirmImpact.Low,
    DefaultParameterSetName = nameof(InputObject)
)]
[OutputType(typeof(XriAuthorityServer), typeof(XriServedRequest))]
public sealed class StartXriAuthorityCommand : ZoneCmdlet
{
    private static readonly string[] s_proxyParameters =
    [
        nameof(Root),
        nameof(RequireHttps),
        nameof(AllowPrivateNetwork),
        nameof(TrustedCertificate),
        nameof(TimeoutSec),
    ];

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

    [Parameter]
    [ValidateNotNull]
    [Certificate]
    public X509Certificate2? Certificate { get; set; }

    [Parameter]
    [CertificateList]
    public X509Certificate2[]? IntermediateCertificate { get; set; }

    [Parameter]
    public SwitchParameter Wait { get; set; }

    [Parameter]
    public SwitchParameter Watch { get; set; }

    [Parameter]
    public SwitchParameter ServeProxy { get; set; }

    [Parameter]
    [Roots]
    public XriRoot[]? Root { get; set; }

    [Parameter]
    public SwitchParameter RequireHttps { get; set; }

    [Parameter]
    public SwitchParameter AllowPrivateNetwork { get; set; }

    [Parameter]
    [CertificateList]
    public X509Certificate2[]? TrustedCertificate { get; set; }

    [Parameter]
    [ValidateRange(0.001, 30.0)]
    public double TimeoutSec { get; set; } = 10;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        WarnOfUnused(nameof(ServeProxy), ServeProxy, s_proxyParameters);
        WarnOfUnused(nameof(Certificate), Certificate is not null, nameof(IntermediateCertificate));

        var isGivenNoZone =
            ParameterSetName == nameof(InputObject) && !MyInvocation.ExpectingInput && !IsBound(nameof(InputObject));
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

        var options = CreateOptions();
        if (Wait)
        {
            new ForegroundService(this).Run(zone, options);
            return;
        }

        var server = new XriAuthorityServer(zone, options with { OnReload = WarnInBackground() });
        RunningServers.Add(server);
        WriteObject(server);
    }

    private bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    // Not an error, since $PSDefaultParameterValues may give -Root and the like to every cmdlet of the module.
    private void WarnOfUnused(string parameter, bool isGiven, params string[] dependents)
    {
        if (!isGiven && Array.Find(dependents, IsBound) is { } dependent)
        {
            Warn($"-{dependent} has no effect without -{parameter}.");
        }
    }

    private XriServerOptions CreateOptions() =>
        new()
        {
            Address = Address,
            Port = Port,
            BaseUri = BaseUri,
            HostNames = HostName,
            Certificate = Certificate,
            IntermediateCertificates = IntermediateCertificate ?? [],
            ProxyResolver = ServeProxy ? CreateResolverOptions() : null,
            Watch = Watch,
            Warn = Warn,
            Adviser = Adviser,
        };

    // The registered roots are left out on purpose: they are the user's, and strangers may reach the proxy.
    private XriResolverOptions CreateResolverOptions() =>
        new()
        {
            Roots = Root ?? [],
            RequireHttps = RequireHttps,
            AllowPrivateNetwork = AllowPrivateNetwork,
            TrustedCertificates = TrustedCertificate ?? [],
            Timeout = TimeSpan.FromSeconds(TimeoutSec),
            Cache = new XriCache(),
            Adviser = Adviser,
        };

    /// <summary>A reload comes after the command has ended, when only the host can still show a warning.</summary>
    private Action<XriZoneReload>? WarnInBackground()
    {
        MyInvocation.BoundParameters.TryGetValue("WarningAction", out var action);
        var preference = $"{action ?? GetVariableValue("WarningPreference")}";
        if (preference is nameof(ActionPreference.SilentlyContinue) or nameof(ActionPreference.Ignore))
        {
            return null;
        }

        var console = Host.UI;
        var adviser = Adviser;
        return reload =>
        {
            try
            {
                ForegroundService.WarningsOf(reload, adviser).ForEach(console.WriteWarningLine);
            }
            catch (Exception e)
                when (e is RuntimeException or InvalidOperationException or NotImplementedException or IOException)
            {
                // The host has gone or has no screen. The server's ReloadError still tells.
            }
        };
    }
}
