namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "XriAuthority")]
[OutputType(typeof(bool), typeof(XriFinding))]
[OutputType(AuditReport.RowType)]
public sealed class TestXriAuthorityCommand : BulkNetworkCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public XriSeverity FailOn { get; set; } = XriSeverity.Error;

    [Parameter]
    public TimeSpan ExpiryWarning { get; set; } = XriAuditor.DefaultExpiryWarning;

    [Parameter]
    public SwitchParameter AsReport { get; set; }

    protected override void ProcessRecord()
    {
        var auditor = new XriAuditor(Resolver) { ExpiryWarning = ExpiryWarning };
        if (AsReport)
        {
            EnqueueReport(Xri, auditor.AuditAsync, new AuditReport(FailOn, Detailed));
        }
        else
        {
            Enqueue(Xri, auditor.AuditAsync, Write);
        }
    }

    // An audit judges what the authority says now, but need not ask twice within one run.
    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            Cache = new XriCache(),
        };

    private void Write(IReadOnlyList<XriFinding> findings)
    {
        if (Detailed)
        {
            WriteObject(findings, enumerateCollection: true);
            return;
        }

        foreach (var finding in findings)
        {
            WriteVerbose($"{finding.Xri}: {finding}");
        }

        WriteObject(AuditReport.Passes(findings, FailOn));
    }
}
