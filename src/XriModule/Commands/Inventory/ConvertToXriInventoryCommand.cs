using XriModule.Commands.Inventory;

namespace XriModule;

[Cmdlet(VerbsData.ConvertTo, "XriInventory")]
[OutputType(typeof(XriInventoryItem), typeof(XriInventorySummary))]
public sealed class ConvertToXriInventoryCommand : InventoryCmdlet
{
    private SurveyedRows _rows = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] InputObject { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Column { get; set; }

    [Parameter]
    [XriInput]
    [ValidateCount(1, 1)]
    public XriInput[]? BaseXri { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        StopOnFailure(BaseXri?[0].Value, Start);
    }

    // If the XRI column is unclear, no row can be judged, so that ends the command.
    protected override void ProcessRecord()
    {
        foreach (var input in InputObject)
        {
            StopOnFailure(input.Value, () => _rows.Add(input));
        }
    }

    protected override void EndProcessing()
    {
        StopOnFailure(Column, _rows.Flush);
        base.EndProcessing();
    }

    private void Start() => _rows = new SurveyedRows(CreateOptions(BaseXri) with { Column = Column }, WriteRow);

    private void WriteRow(XriInventoryItem item)
    {
        WriteMessages();
        Write(item);
    }
}
