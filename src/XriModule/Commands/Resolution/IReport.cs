namespace XriModule;

/// <summary>The columns that -AsReport adds to an input's own. A result and a failure fill the same ones.</summary>
internal interface IReport<in T>
{
    /// <summary>The PowerShell type name of the rows, by which they find their view.</summary>
    string TypeName { get; }

    void Fill(ReportRow row, T result);

    void Fill(ReportRow row, XriException failure);
}
