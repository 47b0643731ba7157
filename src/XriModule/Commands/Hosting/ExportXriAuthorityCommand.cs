using XriModule.Binding;
using XriModule.Commands.Inventory;

namespace XriModule;

[Cmdlet(VerbsData.Export, "XriAuthority", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(XriAuthorityExport))]
public sealed class ExportXriAuthorityCommand : ZoneCmdlet
{
    private readonly PipelineLink _pipeline = new();

    [Parameter(Mandatory = true)]
    public string Destination { get; set; } = "";

    [Parameter(Mandatory = true)]
    public string BaseUri { get; set; } = "";

    [Parameter]
    public XriExportTarget? Target { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Process(XriZone zone)
    {
        var plan = new XriExportPlan(zone, this.ResolveLiteral(Destination), BaseUri, Target, StopToken);
        if (!Force && plan.Changes.Any(change => change.Action != XriExportAction.Add))
        {
            _pipeline.ThrowIfImportFailed(plan.Destination);
        }

        if (!ShouldApply(plan, zone))
        {
            return;
        }

        var export = plan.Apply(StopToken);
        if (export.MappedNames is [var first, ..] mapped)
        {
            Warn(
                $"{DisplayText.Number(mapped.Count)} of the names, such as {DisplayText.Quote(first)}, cannot be "
                    + "file names. The nginx configuration maps them; another web server will not find them."
            );
        }

        WriteObject(export);
    }

    private protected override void Release() => _pipeline.Dispose();

    private static string Summarize(XriExportPlan plan, XriZone zone)
    {
        var reload = plan.NeedsReload ? "nginx must reload" : "nginx need not reload";
        return $"Export {DisplayText.Number(zone.Count)} names to {DisplayText.Quote(plan.Destination)}. Files: "
            + $"{Count(XriExportAction.Add)} to add, {Count(XriExportAction.Change)} to change and "
            + $"{Count(XriExportAction.Remove)} to remove; {reload}.";

        string Count(XriExportAction action) => DisplayText.Number(plan.Changes.Count(c => c.Action == action));
    }

    private static string Describe(XriExportChange change) =>
        DisplayText.Escape(change.Xri is null ? change.ToString() : $"{change} ({change.Xri})");

    /// <summary>Asks once for the whole export, since part of one would be a broken site.</summary>
    private bool ShouldApply(XriExportPlan plan, XriZone zone)
    {
        var summary = Summarize(plan, zone);
        var isApproved = ShouldProcess(summary, summary, "Export the zone?", out var reason);
        foreach (var description in plan.Changes.Select(Describe))
        {
            if (reason == ShouldProcessReason.WhatIf)
            {
                // Under -WhatIf this only prints.
                ShouldProcess(description, description, caption: null);
            }
            else if (isApproved)
            {
                WriteVerbose(description);
            }
        }

        return isApproved;
    }
}
