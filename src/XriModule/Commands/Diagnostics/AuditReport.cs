namespace XriModule;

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
