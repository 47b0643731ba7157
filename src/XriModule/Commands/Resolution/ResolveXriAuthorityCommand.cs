namespace XriModule;

[Cmdlet(VerbsDiagnostic.Resolve, "XriAuthority")]
[OutputType(typeof(XriResolution))]
[OutputType(ResolutionReport.RowType)]
public sealed class ResolveXriAuthorityCommand : BulkNetworkCmdlet
{
    // Here and not in BeginProcessing, so that it also overlaps the binding of parameters.
    public ResolveXriAuthorityCommand() => XriResolver.WarmUp();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ServiceCompleter))]
    public string? Service { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MediaType { get; set; }

    [Parameter]
    public SwitchParameter SkipCanonicalIdCheck { get; set; }

    [Parameter]
    public SwitchParameter AsReport { get; set; }

    protected override void ProcessRecord()
    {
        if (AsReport)
        {
            EnqueueReport(Xri, ResolveAsync, new ResolutionReport());
        }
        else
        {
            Enqueue(Xri, ResolveAsync, WriteObject);
        }
    }

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            VerifyCanonicalId = !SkipCanonicalIdCheck,
        };

    private Task<XriResolution> ResolveAsync(XriReference xri, Action<string> warn, CancellationToken stop) =>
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
