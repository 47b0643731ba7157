namespace XriModule;

/// <summary>The columns of Resolve-XriAuthority -AsReport.</summary>
internal sealed class ResolutionReport : IReport<XriResolution>
{
    public const string RowType = "XriModule.ResolutionReport";

    public string TypeName => RowType;

    public void Fill(ReportRow row, XriResolution result)
    {
        row.ResolvedAs(result.GetReference());
        Fill(row, result.Uri, failure: null);
    }

    public void Fill(ReportRow row, XriException failure) => Fill(row, uri: null, failure);

    private static void Fill(ReportRow row, string? uri, XriException? failure)
    {
        row.Set("IsResolved", failure is null);
        row.Set("ResolvedUri", uri);
        row.Set("ResolutionErrorId", failure?.ErrorId);
        row.Set("ResolutionError", failure?.Message);
    }
}
