using XriModule.Binding;
using XriModule.Commands.Inventory;

namespace XriModule;

[Cmdlet(VerbsData.Compare, "XriInventory")]
[OutputType(typeof(XriInventoryChange))]
public sealed class CompareXriInventoryCommand : JudgingCmdlet, ITableParameters
{
    private XriInventoryComparison _comparison = null!;
    private ComparisonSide _difference = null!;

    [Parameter(Mandatory = true, Position = 0)]
    [AllowEmptyCollection]
    [SupportsWildcards]
    [XriInput]
    public XriInput[] Reference { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    [SupportsWildcards]
    [XriInput]
    public XriInput[] Difference { get; set; } = [];

    [Parameter]
    public SwitchParameter IncludeEqual { get; set; }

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
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? IgnoreColumn { get; set; }

    protected override void BeginProcessing()
    {
        var items = new List<XriInventoryItem>();
        var reference = CreateSide(items.Add);
        Add(reference, Reference);
        StopOnFailure(Column, reference.Flush);
        _comparison = new XriInventoryComparison(items, Warn) { IgnoredColumns = IgnoreColumn ?? [] };
        _difference = CreateSide(item => Write(_comparison.Add(item)));
    }

    protected override void ProcessRecord() => Add(_difference, Difference);

    protected override void EndProcessing()
    {
        StopOnFailure(Column, _difference.Flush);
        WriteMessages();
        StopOnFailure(null, RequireWholeDifference);
        foreach (var change in _comparison.Finish())
        {
            Write(change);
        }
    }

    // With a part of either side missing, every answer would be wrong, so a failure ends the command.
    private void Add(ComparisonSide side, XriInput[] inputs)
    {
        foreach (var input in inputs)
        {
            StopOnFailure(input.Value, () => side.Add(input));
        }
    }

    private void RequireWholeDifference()
    {
        if (Link.FailedSource is { } source)
        {
            var cause = $"{DisplayText.Quote(source)} could not be imported, so its rows would be reported as removed.";
            throw new XriException(XriErrorCode.ImportFailed, cause);
        }
    }

    private ComparisonSide CreateSide(Action<XriInventoryItem> take)
    {
        var options = CreateOptions().With(this) with { Column = Column };
        var reader = new XriInventoryReader(options);
        return new ComparisonSide(options, ReadFiles, take);

        IEnumerable<XriInventoryItem> ReadFiles(string pattern, bool isLiteral) =>
            this.ResolveFiles(pattern, isLiteral)
                .SelectMany(file => Stream(file, _ => reader.Read(file), () => reader.Progress));
    }

    private void Write(XriInventoryChange? change)
    {
        if (change is not null && (IncludeEqual || change.Change != XriChangeKind.Equal))
        {
            WriteObject(ColumnProperties.Attach(change, change.GetColumns()));
        }
    }

    /// <summary>Turns the files, items and other rows that are given for one side of a comparison into items.</summary>
    /// <param name="options">How to judge rows that are not items yet.</param>
    /// <param name="readFiles">Reads the files that a pattern, or a literal path, names.</param>
    /// <param name="take">Gets each item.</param>
    private sealed class ComparisonSide(
        XriInventoryOptions options,
        Func<string, bool, IEnumerable<XriInventoryItem>> readFiles,
        Action<XriInventoryItem> take
    )
    {
        private readonly SurveyedRows _rows = new(options, take);
        private readonly XriInventoryConverter _edits = new(options with { Column = null });

        /// <exception cref="XriException">A file cannot be read, or the XRI column is unclear.</exception>
        public void Add(XriInput input)
        {
            switch (PSObjects.Unwrap(input.Value))
            {
                case string pattern:
                    AddFiles(pattern, isLiteral: false);
                    break;
                case FileInfo file:
                    AddFiles(file.FullName, isLiteral: true);
                    break;
                case PathInfo path:
                    AddFiles(path.Path, isLiteral: true);
                    break;
                case XriInventoryItem item:
                    var columns = ColumnProperties.Of(item, input.Value!);
                    var isEdited = ColumnProperties.HasReplacedXri(columns);
                    take(isEdited ? new PipedRow(input).ToItem(_edits) : item.WithColumns(columns));
                    break;
                default:
                    _rows.Add(input);
                    break;
            }
        }

        /// <inheritdoc cref="SurveyedRows.Flush"/>
        public void Flush() => _rows.Flush();

        private void AddFiles(string pattern, bool isLiteral)
        {
            foreach (var item in readFiles(pattern, isLiteral))
            {
                take(item);
            }
        }
    }
}
