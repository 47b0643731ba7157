using XriModule.Binding;
using XriModule.Commands.Resolution;

namespace XriModule;

[Cmdlet(VerbsDiagnostic.Test, "XriAuthority", DefaultParameterSetName = nameof(Xri))]
[OutputType(typeof(bool), typeof(XriFinding))]
[OutputType(AuditReport.RowType)]
public sealed class TestXriAuthorityCommand : BulkNetworkCmdlet, ITableParameters
{
    [Parameter(
        Mandatory = true,
        ParameterSetName = nameof(Xri),
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true
    )]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] Xri { get; set; } = [];

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public XriSeverity FailOn { get; set; } = XriSeverity.Error;

    [Parameter]
    public TimeSpan ExpiryWarning { get; set; } = XriAuditor.DefaultExpiryWarning;

    [Parameter(ParameterSetName = nameof(Xri))]
    public SwitchParameter AsReport { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Zone))]
    [SupportsWildcards]
    public string[]? Zone { get; set; }

    [Parameter(ParameterSetName = nameof(Zone))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? Worksheet { get; set; }

    [Parameter(ParameterSetName = nameof(Zone))]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public EncodingArgument? Encoding { get; set; }

    [Parameter(ParameterSetName = nameof(Zone))]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char? Delimiter { get; set; }

    [Parameter(ParameterSetName = nameof(Zone))]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] IgnoreColumn { get; set; } = [];

    protected override void ProcessRecord()
    {
        if (Zone is { } files)
        {
            Enqueue(files[0], (warn, stop) => AuditZoneAsync(files, warn, stop), Write);
            return;
        }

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

    private Task<IReadOnlyList<XriFinding>> AuditZoneAsync(string[] files, Action<string> warn, CancellationToken stop)
    {
        var options = new XriTableOptions
        {
            Warn = Warn,
            Hint = Hint,
            Adviser = Adviser,
        };
        var zone = this.LoadZone(files, ChosenSyntax ?? PreferredSyntax, options.With(this), IgnoreColumn);
        return new XriZoneAuditor(Resolver) { ExpiryWarning = ExpiryWarning }.AuditAsync(zone, warn, stop);
    }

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

/// <summary>The columns of Test-XriAuthority -AsReport.</summary>
internal sealed class AuditReport(XriSeverity failOn, bool isDetailed) : IReport<IReadOnlyList<XriFinding>>
{
    public const string RowType = "XriModule.AuditReport";

    public string TypeName => RowType;

    public static bool Passes(IEnumerable<XriFinding> findings, XriSeverity failOn) =>
        findings.All(finding => finding.Severity < failOn);

    public void Fill(ReportRow row, IReadOnlyList<XriFinding> result)
    {
        var errors = result.Count(finding => finding.Severity == XriSeverity.Error);
        var warnings = result.Count(finding => finding.Severity == XriSeverity.Warning);
        var listed = result
            .Where(finding => isDetailed || finding.Severity >= XriSeverity.Warning || finding.Severity >= failOn)
            .OrderByDescending(finding => finding.Severity);
        Fill(row, Passes(result, failOn), errors, warnings, string.Join(" | ", listed));
    }

    public void Fill(ReportRow row, XriException failure) =>
        Fill(row, passed: false, errors: 1, warnings: 0, $"{XriSeverity.Error} {failure.ErrorId}: {failure.Message}");

    private static void Fill(ReportRow row, bool passed, int errors, int warnings, string findings)
    {
        row.Set("AuditPassed", passed);
        row.Set("AuditErrors", errors);
        row.Set("AuditWarnings", warnings);
        row.Set("AuditFindings", findings.NullIfBlank());
    }
}
