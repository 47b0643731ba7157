using System.Xml;

namespace XriModule;

[Cmdlet(VerbsCommon.Find, "Xri", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(XriInventoryItem), typeof(XriInventorySummary))]
public sealed class FindXriCommand : InventoryCmdlet
{
    private XriFinder _finder = null!;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    // Not bound by property name, because the lines of Get-Content have a PSPath too.
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(InputObject), ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyString]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public EncodingArgument? Encoding { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        _finder = new XriFinder(CreateOptions(baseXri: null) with { Encoding = Encoding?.Named });
    }

    protected override void ProcessRecord()
    {
        if ((LiteralPath ?? Path) is { } patterns)
        {
            WriteFiles(patterns, isLiteral: LiteralPath is not null, FindInFile);
            return;
        }

        foreach (var value in PSObjects.Flatten(InputObject))
        {
            Search(value);
        }
    }

    private void Search(object? value)
    {
        switch (PSObjects.Unwrap(value))
        {
            case FileInfo file:
                WriteFiles([file.FullName], isLiteral: true, FindInFile);
                break;
            case DirectoryInfo:
                break;
            case XmlNode node:
                WriteAll(_finder.FindInText(node.OuterXml));
                break;
            default:
                var piece = TextPiece.Of(value);
                WriteAll(_finder.FindInText(piece.Text, piece.File, piece.Line));
                break;
        }
    }

    private IEnumerable<XriInventoryItem> FindInFile(string file) =>
        Stream(file, token => Prepare(_finder.FindInFile(file, token)), () => _finder.Progress);
}
