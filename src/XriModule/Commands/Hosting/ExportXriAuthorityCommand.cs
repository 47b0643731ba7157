namespace XriModule;

[Cmdlet(VerbsData.Export, "XriAuthority", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(XriAuthorityExport))]
public sealed class ExportXriAuthorityCommand : ZoneCmdlet
{
    [Parameter(Mandatory = true)]
    public string Destination { get; set; } = "";

    [Parameter(Mandatory = true)]
    public string BaseUri { get; set; } = "";

    [Parameter]
    public XriExportTarget? Target { get; set; }

    private protected override void Process(XriZone zone)
    {
        var folder = this.ResolveLiteral(Destination);
        if (!ShouldProcess(folder, $"Export {DisplayText.Number(zone.Count)} names"))
        {
            return;
        }

        var export = XriAuthorityExport.Write(zone, folder, BaseUri, Target, StopToken);
        if (export.MappedNames is [var first, ..] mapped)
        {
            Warn(
                $"{DisplayText.Number(mapped.Count)} of the names, such as {DisplayText.Quote(first)}, cannot be file names. "
                    + "The nginx configuration maps them; another web server will not find them."
            );
        }

        WriteObject(export);
    }
}
