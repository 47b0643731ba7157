namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "XriAuthority")]
[OutputType(typeof(bool), typeof(XriFinding))]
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

    protected override void ProcessRecord() =>
        Enqueue(
            Xri,
            (xri, warn) => new XriAuditor(Resolver) { ExpiryWarning = ExpiryWarning }.AuditAsync(xri, warn),
            Write
        );

    // An audit judges what the authority says now, but need not ask twice within one run.
    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            Cache = NoCache ? null : new XriCache(),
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

        WriteObject(findings.All(finding => finding.Severity < FailOn));
    }
}
