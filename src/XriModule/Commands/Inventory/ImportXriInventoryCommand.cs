using XriModule.Binding;

namespace XriModule;

[Cmdlet(VerbsData.Import, "XriInventory", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(XriInventoryItem), typeof(XriInventorySummary))]
public sealed class ImportXriInventoryCommand : InventoryCmdlet, ITableParameters
{
    private XriInventoryReader _reader = null!;

    [Parameter(
        Mandatory = true,
        Position = 0,
        ParameterSetName = nameof(Path),
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true
    )]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath), ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Column { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? Worksheet { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public EncodingArgument? Encoding { get; set; }

    [Parameter]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char? Delimiter { get; set; }

    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    [Parameter]
    [XriInput]
    [ValidateCount(1, 1)]
    public XriInput[]? BaseXri { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        StopOnFailure(BaseXri?[0].Value, CreateReader);
    }

    protected override void ProcessRecord() =>
        WriteFiles(LiteralPath ?? Path ?? [], isLiteral: LiteralPath is not null, Read);

    private void CreateReader()
    {
        var options = CreateOptions(BaseXri) with { Column = Column, NoHeader = NoHeader };
        _reader = new XriInventoryReader(options.With(this));
    }

    private IEnumerable<XriInventoryItem> Read(string file) =>
        Stream(file, _ => Prepare(_reader.Read(file)), () => _reader.Progress);
}
