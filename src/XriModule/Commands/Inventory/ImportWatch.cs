namespace XriModule;

internal sealed class ImportWatch : IDisposable
{
    private readonly PipelineLink _link = new();

    public static void ReportFailure(string source) => PipelineLink.ReportFailure(source);

    public void ThrowIfFailed(string destination) => _link.ThrowIfImportFailed(destination);

    public void Dispose() => _link.Dispose();
}
