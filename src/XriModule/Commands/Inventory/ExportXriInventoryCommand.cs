using XriModule.Binding;
using XriModule.Commands.Inventory;

namespace XriModule;

[Cmdlet(VerbsData.Export, "XriInventory", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(void))]
public sealed class ExportXriInventoryCommand : JudgingCmdlet
{
    private readonly HashSet<PipelineLink> _imports = [];
    private XriInventoryConverter _converter = null!;
    private XriInventoryWriter? _writer;
    private char? _delimiter;
    private string _file = "";

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    [XriInput]
    public XriInput[] InputObject { get; set; } = [];

    [Parameter]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char Delimiter
    {
        get => _delimiter ?? ',';
        set => _delimiter = value;
    }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    protected override void BeginProcessing() => StopOnFailure(Path ?? LiteralPath, Open);

    // A row that could not be written ends the export, because a file without it would look complete.
    protected override void ProcessRecord() => StopOnFailure(_file, AddInput);

    protected override void EndProcessing() => StopOnFailure(_file, Commit);

    private protected override void Release()
    {
        _writer?.Dispose();
        base.Release();
    }

    private void Open()
    {
        Link.BeginInput(MyInvocation, nameof(InputObject));
        _file = this.ResolveLiteral(Path ?? LiteralPath!);
        _converter = new XriInventoryConverter(CreateOptions());
        if (!ShouldProcess(_file, "Export the inventory"))
        {
            PipelineLink.ReportSkippedExport();
            return;
        }

        var options = new XriInventoryWriterOptions
        {
            Delimiter = _delimiter,
            Overwrite = !NoClobber,
            KeepOtherWorkbooks = !Force,
            Warn = Warn,
        };
        _writer = new XriInventoryWriter(_file, options);
    }

    private void AddInput()
    {
        if (_writer is null)
        {
            return;
        }

        foreach (var input in InputObject)
        {
            Add(_writer, input);
        }

        WriteMessages();
    }

    private void Add(XriInventoryWriter writer, XriInput input)
    {
        if (PSObjects.Unwrap(input.Value) is not XriInventoryItem item)
        {
            writer.Add((input.Value as PipedRow ?? new PipedRow(input)).ToItem(_converter));
            return;
        }

        if (item.GetTag() is PipelineLink import)
        {
            _imports.Add(import);
        }

        var columns = Link.HasDirectInput ? item.GetColumns() : ColumnProperties.Of(item, input.Value!);
        if (ColumnProperties.HasReplacedXri(columns))
        {
            writer.Add(new PipedRow(input).ToItem(_converter));
            return;
        }

        writer.Add(item, columns);
    }

    private void Commit()
    {
        if (_writer is null)
        {
            return;
        }

        var replaces = File.Exists(_file);
        if (replaces && _writer.Count == 0)
        {
            Warn($"There were no items, so {DisplayText.Quote(_file)} was left as it is.");
            return;
        }

        if (replaces && !Force)
        {
            RequireWholeInput();
        }

        _writer.Commit();
    }

    private void RequireWholeInput()
    {
        Link.ThrowIfImportFailed(_file);
        foreach (var import in _imports)
        {
            import.ThrowIfUnread(_file);
        }
    }
}
