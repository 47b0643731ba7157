namespace XriModule;

[Cmdlet(VerbsData.Export, "XriInventory", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(void))]
public sealed class ExportXriInventoryCommand : XriCmdlet
{
    private XriInventoryReader _reader = new();
    private XriInventoryWriter? _writer;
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
    public char Delimiter { get; set; } = ',';

    [Parameter]
    public XriSyntax Syntax { get; set; } = XriSyntax.Auto;

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    protected override void BeginProcessing() => StopOnFailure(Path ?? LiteralPath, () =>
        {
            _file = this.ResolveLiteral(Path ?? LiteralPath!);
            _reader = new XriInventoryReader(new XriInventoryOptions { Syntax = Syntax });
            _writer = ShouldProcess(_file, "Export the inventory")
                ? new XriInventoryWriter(_file, Delimiter, overwrite: !NoClobber)
                : null;
        });

    // A row that could not be written ends the export, because a file without it would look complete.
    protected override void ProcessRecord() => StopOnFailure(_file, () =>
        {
            foreach (var input in _writer is null ? [] : InputObject)
            {
                if (PSObjects.Unwrap(input.Value) is XriInventoryItem item)
                {
                    _writer!.Add(item, ColumnsOf(item));
                }
                else if (PSObjects.Unwrap(input.Value) is XriReference or XriConversion)
                {
                    _writer!.Add(
                        _reader.ReadRecord([
                            new("Xri", input.GetText()),
                            new("Syntax", input.SyntaxOr(chosen: null).ToString()),
                        ]),
                        columns: []
                    );
                }
                else
                {
                    _writer!.Add(_reader.ReadRecord(FieldsOf(input)));
                }
            }
        });

    protected override void EndProcessing()
    {
        // An import that failed sends nothing, and must not empty the file that it failed to read.
        if (_writer is { Count: 0 } && File.Exists(_file))
        {
            Warn($"There were no items, so {DisplayText.Quote(_file)} was left as it is.");
            return;
        }

        StopOnFailure(_file, () => _writer?.Commit());
    }

    private protected override void Release() => _writer?.Dispose();

    /// <summary>The item's columns as a script may have left them: changed, or with more added.</summary>
    private static IReadOnlyList<KeyValuePair<string, string>> ColumnsOf(XriInventoryItem item)
    {
        var names = new InventoryColumns();
        var added = PSObject
            .AsPSObject(item)
            .Members.Match("*", PSMemberTypes.NoteProperty)
            .Select(note => new KeyValuePair<string, string>(names.Add(note.Name), PSObjects.ToText(note.Value) ?? ""))
            .ToList();
        return added.Count > 0 ? added : item.GetColumns();
    }

    private static List<KeyValuePair<string, string>> FieldsOf(XriInput input)
    {
        var text = input.GetText();
        return input.IsText ? [new("Xri", text)] : PSObjects.GetFields(input.Value!);
    }
}
