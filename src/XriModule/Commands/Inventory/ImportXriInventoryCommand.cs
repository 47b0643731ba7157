using System.Text;

namespace XriModule;

[Cmdlet(VerbsData.Import, "XriInventory", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(XriInventoryItem), typeof(XriInventorySummary))]
public sealed class ImportXriInventoryCommand : XriCmdlet
{
    private const int RowsBetweenChecks = 1024;

    private readonly XriInventorySummary.Builder _summary = new();
    private XriInventoryReader _reader = new();
    private bool _hasReadFile;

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
    public string? Column { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char? Delimiter { get; set; }

    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    [Parameter]
    public XriSyntax Syntax { get; set; } = XriSyntax.Auto;

    [Parameter]
    public XriForm Form { get; set; } = XriForm.Xri;

    [Parameter]
    public SwitchParameter Repair { get; set; }

    [Parameter]
    [XriInput]
    [ValidateCount(1, 1)]
    public XriInput[]? BaseXri { get; set; }

    [Parameter]
    public SwitchParameter Unique { get; set; }

    [Parameter]
    public SwitchParameter ValidOnly { get; set; }

    [Parameter]
    public SwitchParameter Summary { get; set; }

    protected override void BeginProcessing() => StopOnFailure(BaseXri?[0].Value, () => _reader =
                new XriInventoryReader(
                    new XriInventoryOptions
                    {
                        Column = Column,
                        Encoding = Encoding,
                        Delimiter = Delimiter,
                        NoHeader = NoHeader,
                        Syntax = Syntax,
                        Form = Form,
                        Repair = Repair,
                        BaseXri = BaseXri?[0].Parse(Syntax, nameof(BaseXri)),
                        Warn = Warn,
                        Adviser = Adviser,
                        Trace = WriteVerbose,
                    }
                ));

    protected override void ProcessRecord() => ForEachFile(Path, LiteralPath, file =>
        {
            var progress = new ThrottledProgress(
                this,
                $"Importing {DisplayText.Escape(System.IO.Path.GetFileName(file))}"
            );
            using var items = _reader.Read(file).GetEnumerator();
            for (var rows = 1L; MoveNext(items, file); rows++)
            {
                Write(items.Current);

                // Showing progress is also where Ctrl+C is noticed while nothing else is written.
                if (rows % RowsBetweenChecks == 0 && progress.IsDue)
                {
                    progress.Show($"{DisplayText.Number(rows)} rows", _reader.Progress);
                }
            }

            progress.Complete();
            _hasReadFile = true;
        });

    protected override void EndProcessing()
    {
        if (Summary && _hasReadFile)
        {
            WriteObject(_summary.Build());
        }
    }

    // Half a file must not pass for the whole, least of all to an export that is about to replace it.
    private bool MoveNext(IEnumerator<XriInventoryItem> items, string file)
    {
        try
        {
            return items.MoveNext();
        }
        catch (Exception e) when (Files.IsFileFailure(e))
        {
            ThrowTerminatingError(ToRecord(Files.Describe(file, e), file));
            return false;
        }
    }

    private void Write(XriInventoryItem item)
    {
        if ((Unique && item.DuplicateOfLine is not null) || (ValidOnly && !item.IsValid))
        {
            return;
        }

        if (Summary)
        {
            _summary.Add(item);
            return;
        }

        var output = PSObject.AsPSObject(item);
        foreach (var column in item.GetColumns())
        {
            output.Properties.Add(new PSNoteProperty(column.Key, column.Value), preValidated: true);
        }

        WriteObject(output);
    }
}
