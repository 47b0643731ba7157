namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "XriZone")]
[OutputType(typeof(XriZoneRow))]
public sealed class ConvertToXriZoneCommand : XriCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    private XriZoneConverter Converter => field ??= new XriZoneConverter(Warn);

    protected override void ProcessRecord()
    {
        foreach (var input in InputObject)
        {
            ReportFailure(input, () => Converter.Add(AsResolution(input)));
        }
    }

    // Whether a name keeps its delegation depends on the names that come after it.
    protected override void EndProcessing()
    {
        foreach (var record in Converter.GetRecords())
        {
            WriteObject(new XriZoneRow(record));
        }
    }

    private static XriResolution AsResolution(PSObject input) =>
        input.BaseObject as XriResolution
        ?? throw new XriException(
            XriErrorCode.InvalidInput,
            $"{DisplayText.Quote(input.ToString())} is not a resolution, or is a copy that has lost its descriptors. "
                + "Pipe it through Resolve-XriAuthority first, without -AsReport."
        );
}
