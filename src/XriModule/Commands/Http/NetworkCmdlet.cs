using System.Net;
using System.Security;
using System.Security.Cryptography.X509Certificates;
using XriModule.Binding;
using XriModule.Commands.Resolution;

namespace XriModule;

/// <summary>A cmdlet that resolves over the network, with the parameters that say how.</summary>
public abstract class NetworkCmdlet : ParsingCmdlet
{
    private static readonly XriResolverOptions s_defaults = new();

    private XriResolverOptions _options = s_defaults;
    private XriResolver? _resolver;
    private OrderedOutput? _output;
    private PipedHosts? _pipedHosts;

    [Parameter]
    [Roots]
    public XriRoot[]? Root { get; set; }

    [Parameter]
    [ValidateRange(0.001, 86400.0)]
    public double TimeoutSec { get; set; } = s_defaults.Timeout.TotalSeconds;

    [Parameter]
    [ValidateRange(0, 100)]
    public int MaximumRetryCount { get; set; } = s_defaults.MaximumRetryCount;

    [Parameter]
    public SwitchParameter NoCache { get; set; }

    [Parameter]
    [Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public SecureString? Token { get; set; }

    [Parameter]
    [Certificate]
    public X509Certificate2? Certificate { get; set; }

    [Parameter]
    [CertificateList]
    public X509Certificate2[]? TrustedCertificate { get; set; }

    [Parameter]
    [Alias("Tru", "Trus", "Trust", "Truste", "Trusted")] // Released abbreviations, which -TrustedCertificate shares.
    public string[]? TrustedOrigin { get; set; }

    [Parameter]
    [ProxyUrl]
    public Uri? Proxy { get; set; }

    [Parameter]
    [Credential]
    public PSCredential? ProxyCredential { get; set; }

    [Parameter]
    public SwitchParameter NoProxy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ProxyResolver { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string UserAgent { get; set; } = s_defaults.UserAgent;

    [Parameter]
    public SwitchParameter RequireHttps { get; set; }

    [Parameter]
    public SwitchParameter AllowPrivateNetwork { get; set; }

    /// <summary>Made on first use, so that a call which needs no network pays for none.</summary>
    private protected XriResolver Resolver => _resolver ??= new XriResolver(_options);

    private protected OrderedOutput Output =>
        _output ??= new OrderedOutput(this, () => _resolver?.WaitForRoomAsync() ?? Task.CompletedTask);

    /// <summary>Whether verbose output is wanted, without which a line for each request is not worth making.</summary>
    private protected bool WritesVerbose
    {
        get
        {
            if (MyInvocation.BoundParameters.TryGetValue("Verbose", out var flag))
            {
                return LanguagePrimitives.IsTrue(flag);
            }

            var isSilent =
                LanguagePrimitives.TryConvertTo(GetVariableValue("VerbosePreference"), out ActionPreference action)
                && action is ActionPreference.SilentlyContinue or ActionPreference.Ignore;
            return !isSilent || MyInvocation.BoundParameters.ContainsKey("Debug");
        }
    }

    private protected override bool ImpliesV2 => ProxyResolver is not null;

    protected override void BeginProcessing()
    {
        base.BeginProcessing();

        // A mistake in the options ends the call, in place of failing each item in turn.
        StopOnFailure(target: null, () =>
        {
            _options = Configure(CreateOptions());
            _options.Validate();
        });
        if (Proxy is not null && NoProxy)
        {
            Warn("-Proxy and -NoProxy were both given, so -Proxy is used. -NoProxy only turns the system's proxy off.");
        }

        var hasLogin = _options.Credential is not null || Token is not null || Certificate is not null;
        if (hasLogin && TrustedOrigin is null)
        {
            // What is bound by now was typed. The pipeline's parameters are bound later, for each item.
            _pipedHosts = new PipedHosts(MyInvocation.BoundParameters.Keys, Warn);
        }
    }

    protected override void EndProcessing() => _output?.Finish();

    /// <summary>Reads an XRI that will be resolved, and warns if a login would go to a host that was piped.</summary>
    private protected XriReference ReadTarget(XriInput input, string parameter = "Xri")
    {
        var xri = Read(input, parameter);
        _pipedHosts?.Check(xri.Host, parameter);
        return xri;
    }

    /// <summary>Warns if a login would go to a URL that was piped.</summary>
    private protected void WarnIfPiped(string url, string parameter)
    {
        if (_pipedHosts is not null && Uri.TryCreate(url, UriKind.Absolute, out var address))
        {
            _pipedHosts.Check(address.Host, parameter);
        }
    }

    /// <summary>Starts one item's work. Its warnings, and its result or error, are written in input order.</summary>
    private protected void Enqueue<T>(
        object? target,
        Func<Action<string>, CancellationToken, Task<T>> start,
        Action<T> write
    ) => Output.Add(target, warn => start(warn, StopToken), write);

    private protected override void Release() => _resolver?.Dispose();

    /// <summary>
    /// Lets a cmdlet add its own parameters to the options. It is called once, before the first item.
    /// </summary>
    private protected virtual XriResolverOptions Configure(XriResolverOptions options) => options;

    private static NetworkCredential? LoginOf(PSCredential? credential) =>
        credential == PSCredential.Empty ? null : credential?.GetNetworkCredential();

    private XriResolverOptions CreateOptions() =>
        new()
        {
            Roots = Root ?? [],
            RootStore = XriRootStore.Default,
            Timeout = TimeSpan.FromSeconds(TimeoutSec),
            MaximumRetryCount = MaximumRetryCount,
            BypassCache = NoCache,
            Credential = LoginOf(Credential),
            Token = Token,
            Certificate = Certificate,
            TrustedCertificates = TrustedCertificate ?? [],
            TrustedOrigins = TrustedOrigin,
            Proxy = Proxy,
            ProxyCredential = LoginOf(ProxyCredential),
            UseSystemProxy = !NoProxy,
            ProxyResolver = ProxyResolver,
            UserAgent = UserAgent,
            RequireHttps = RequireHttps,
            AllowPrivateNetwork = AllowPrivateNetwork,
            Trace = WritesVerbose ? Output.Trace : null,
            Adviser = Adviser,
        };
}

/// <summary>Warns, once for each host, that a login is offered to a host which the user may never have seen.</summary>
/// <param name="typedParameters">The parameters that were given on the command line.</param>
/// <param name="warn">Writes a warning.</param>
internal sealed class PipedHosts(IEnumerable<string> typedParameters, Action<string> warn)
{
    private readonly HashSet<string> _typed = [.. typedParameters];
    private readonly HashSet<string> _warned = new(StringComparer.OrdinalIgnoreCase);

    public void Check(string? host, string parameter)
    {
        if (host.HasText() && !_typed.Contains(parameter) && !_warned.Contains(host))
        {
            warn(
                $"Your credentials are offered to the host {DisplayText.Quote(host)}, which came from the pipeline. "
                    + "Use -TrustedOrigin to say where they may go."
            );

            // Only now, so that a warning which stops the command also stops the items that were read ahead.
            _warned.Add(host);
        }
    }
}
