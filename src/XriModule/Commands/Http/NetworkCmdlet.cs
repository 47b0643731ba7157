namespace XriModule;

/// <summary>A cmdlet that resolves over the network, with the parameters that say how.</summary>
public abstract class NetworkCmdlet : ParsingCmdlet
{
    private static readonly XriResolverOptions s_defaults = new();

    private XriResolver? _resolver;
    private OrderedOutput? _output;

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
    public string[]? TrustedOrigin { get; set; }

    [Parameter]
    public Uri? Proxy { get; set; }

    [Parameter]
    public SwitchParameter NoProxy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ProxyResolver { get; set; }

    [Parameter]
    public SwitchParameter RequireHttps { get; set; }

    [Parameter]
    public SwitchParameter AllowPrivateNetwork { get; set; }

    /// <summary>Made on first use, so that a call which needs no network pays for none.</summary>
    private protected XriResolver Resolver =>
        _resolver ??= new XriResolver(
            Configure(
                new XriResolverOptions
                {
                    Roots = Root ?? [],
                    RootStore = XriRootStore.Default,
                    Timeout = TimeSpan.FromSeconds(TimeoutSec),
                    MaximumRetryCount = MaximumRetryCount,
                    Cache = NoCache ? null : XriCache.Shared,
                    Credential = Credential == PSCredential.Empty ? null : Credential?.GetNetworkCredential(),
                    TrustedOrigins = TrustedOrigin,
                    Proxy = Proxy,
                    UseSystemProxy = !NoProxy,
                    ProxyResolver = ProxyResolver,
                    RequireHttps = RequireHttps,
                    AllowPrivateNetwork = AllowPrivateNetwork,
                    Trace = Output.Trace,
                    Adviser = Adviser,
                }
            )
        );

    private protected OrderedOutput Output => _output ??= new OrderedOutput(this);

    protected override void BeginProcessing()
    {
        // A mistake in one of these ends the call, in place of failing each item in turn.
        if (Proxy is not null || TrustedOrigin is not null)
        {
            StopOnFailure(target: null, () => _ = Resolver);
        }
    }

    protected override void EndProcessing() => _output?.Finish();

    /// <summary>Starts one item's work. Its warnings, and its result or error, are written in the order of the input.</summary>
    private protected void Enqueue<T>(object? target, Func<Action<string>, Task<T>> start, Action<T> write) =>
        Output.Add(target, start, write);

    private protected override void Release() => _resolver?.Dispose();

    private protected virtual XriResolverOptions Configure(XriResolverOptions options) => options;
}
