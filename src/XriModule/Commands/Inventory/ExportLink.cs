namespace XriModule;

/// <summary>
/// Tells an import that its items are going to an export, so that it can do some of the export's work on the second
/// core. If they go straight there, no script can look at them. Then they can travel in batches and their columns need
/// not become properties, which saves more than all the rest of the job costs.
/// </summary>
/// <remarks>
/// PowerShell creates the cmdlets of a pipeline in order, and then begins them in order. So an export is in the same
/// pipeline as an import if it was created after the import and before that began, and itself begins after it.
/// </remarks>
internal sealed class ExportLink
{
    [ThreadStatic]
    private static ExportLink? s_latest;

    private int? _importPosition;
    private bool _isWatched;

    /// <summary>The link of the last import that has been created and has not begun, for an export to keep.</summary>
    public static ExportLink? Pending => s_latest is { _importPosition: null } ? s_latest : null;

    public bool HasExport { get; private set; }

    /// <summary>Whether nothing but the export can see the items.</summary>
    public bool IsDirect { get; private set; }

    /// <summary>The link for an import that is being created.</summary>
    public static ExportLink Create()
    {
        s_latest = new ExportLink();
        return s_latest;
    }

    public void BeginImport(InvocationInfo import)
    {
        _importPosition = import.PipelinePosition;
        _isWatched = Has(import, "OutVariable") || Has(import, "PipelineVariable");
    }

    public void BeginExport(InvocationInfo export)
    {
        if (_importPosition is null || HasExport)
        {
            return;
        }

        // An argument for piped input can only be a script block that works on each item.
        var isWatched = _isWatched || Has(export, nameof(ExportXriInventoryCommand.InputObject));
        HasExport = true;
        IsDirect = export.PipelinePosition == _importPosition + 1 && !isWatched;
    }

    private static bool Has(InvocationInfo command, string parameter) => command.BoundParameters.ContainsKey(parameter);
}
