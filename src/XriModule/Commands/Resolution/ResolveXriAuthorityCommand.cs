using System.Management.Automation.Runspaces;
using XriModule.Commands.Resolution;
using XriModule.Commands.Resolution.Remoting;

namespace XriModule;

[Cmdlet(VerbsDiagnostic.Resolve, "XriAuthority")]
[OutputType(typeof(XriResolution))]
[OutputType(ResolutionReport.RowType)]
public sealed class ResolveXriAuthorityCommand : ResolvingCmdlet
{
    private readonly ResolutionReport _report = new();
    private WorkerPool? _workers;
    private JobCheckpoint? _checkpoint;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter AsReport { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Checkpoint { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        if (AsReport)
        {
            BeginReport();
        }

        if (Checkpoint is not null)
        {
            StopOnFailure(Checkpoint, OpenCheckpoint);
        }

        if (Session is not null)
        {
            _workers = new WorkerPool(Session, this, Output);
            StopOnFailure(Session, () => _workers.Start(isBrief: AsReport, WritesVerbose));
        }
    }

    protected override void ProcessRecord()
    {
        if (AsReport)
        {
            EnqueueReport(Xri, ResumeOrResolveAsync, _report);
        }
        else
        {
            Enqueue(Xri, ResumeOrResolveAsync, WriteObject);
        }
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        _workers?.Dispose();
        _checkpoint?.Finish(isWhole: Link is { FailedSource: null, HasSkippedExport: false });
    }

    private protected override void Release()
    {
        base.Release();
        _workers?.Dispose();
        _checkpoint?.Dispose();
    }

    private void OpenCheckpoint()
    {
        _checkpoint = new JobCheckpoint(this, DefaultSyntax);
        if (_checkpoint.Notice is { } notice)
        {
            Hint(notice);
        }
    }

    private Task<XriResolution> ResumeOrResolveAsync(XriReference xri, Action<string> warn, CancellationToken stop)
    {
        return _checkpoint is null ? StartAsync(warn) : _checkpoint.ResolveAsync(xri, StartAsync, warn);

        Task<XriResolution> StartAsync(Action<string> onWarning) =>
            _workers is null ? ResolveAsync(xri, onWarning, stop) : _workers.ResolveAsync(xri, onWarning);
    }
}

/// <summary>The options of a resolution, which Resolve-XriAuthority shares with its workers.</summary>
public abstract class ResolvingCmdlet : BulkNetworkCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ServiceCompleter))]
    public string? Service { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MediaType { get; set; }

    [Parameter]
    public SwitchParameter SkipCanonicalIdCheck { get; set; }

    /// <summary>Those of these options that were given, by name, with all the roots in force as Root.</summary>
    /// <exception cref="XriException">The registered roots cannot be read.</exception>
    internal Dictionary<string, object> GetGivenOptions()
    {
        var options = new Dictionary<string, object>();
        foreach (var property in typeof(ResolvingCmdlet).GetProperties())
        {
            if (MyInvocation.BoundParameters.ContainsKey(property.Name) && property.GetValue(this) is { } value)
            {
                options[property.Name] = value;
            }
        }

        var given = Root ?? [];
        var registered = XriRootStore.Default.Load().Where(root => !given.Any(other => other.IsFor(root.Community)));
        options[nameof(Root)] = registered.Concat(given).ToArray();
        return options;
    }

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            VerifyCanonicalId = !SkipCanonicalIdCheck,
        };

    private protected Task<XriResolution> ResolveAsync(XriReference xri, Action<string> warn, CancellationToken stop) =>
        Resolver.ResolveAsync(xri, Service, MediaType, warn, stop);
}

/// <summary>The columns of Resolve-XriAuthority -AsReport.</summary>
internal sealed class ResolutionReport : IReport<XriResolution>
{
    public const string RowType = "XriModule.ResolutionReport";

    public string TypeName => RowType;

    public void Fill(ReportRow row, XriResolution result)
    {
        row.ResolvedAs(result.GetReference());
        Fill(row, result, failure: null);
    }

    public void Fill(ReportRow row, XriException failure) => Fill(row, result: null, failure);

    private static void Fill(ReportRow row, XriResolution? result, XriException? failure)
    {
        var isVerified = result?.CanonicalIdStatus == XriCanonicalIdStatus.Verified;
        row.Set("IsResolved", failure is null);
        row.Set("ResolvedUri", result?.Uri);
        row.Set("ResolutionErrorId", failure?.ErrorId);
        row.Set("ResolutionError", failure?.Message);
        row.Set("ResolvedCanonicalId", isVerified ? result!.CanonicalId : null);
    }
}
