using System.Collections;
using System.Xml;
using XriModule.Binding;
using XriModule.Commands.Inventory;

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

    [Parameter]
    public SwitchParameter IncludeBare { get; set; }

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        _finder = new XriFinder(CreateOptions(baseXri: null) with { Encoding = Encoding?.Named })
        {
            IncludeBare = IncludeBare,
        };
    }

    protected override void ProcessRecord()
    {
        if ((LiteralPath ?? Path) is { } patterns)
        {
            foreach (var pattern in patterns)
            {
                var isNamed = LiteralPath is not null || !WildcardPattern.ContainsWildcardCharacters(pattern);
                WriteFiles([pattern], isLiteral: LiteralPath is not null, file => FindInFile(file, isNamed));
            }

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
                WriteFiles([file.FullName], isLiteral: true, path => FindInFile(path, isNamed: false));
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

    private IEnumerable<XriInventoryItem> FindInFile(string file, bool isNamed)
    {
        Func<string, CancellationToken, IEnumerable<XriInventoryItem>> find = isNamed
            ? _finder.FindInNamedFile
            : _finder.FindInFile;
        return Stream(file, token => Prepare(find(file, token)), () => _finder.Progress);
    }

    /// <summary>Piped text, and where it came from if Get-Content or Select-String says so.</summary>
    private readonly record struct TextPiece(string Text, string? File = null, long? Line = null)
    {
        private const string MatchInfo = "Microsoft.PowerShell.Commands.MatchInfo";

        public static TextPiece Of(object? value)
        {
            var inner = PSObjects.Unwrap(value);
            if (inner is string text)
            {
                return value is PSObject line ? OfContent(text, line) : new TextPiece(text);
            }

            if (inner?.GetType().FullName == MatchInfo)
            {
                var path = PSObjects.GetText(value, "Path");
                var file = path == "InputStream" ? null : path;
                return new TextPiece(PSObjects.GetText(value, "Line") ?? "", file, NumberOf(value, "LineNumber"));
            }

            // The usual text of a row, @{Id=xri:=a}, would put its own marks around the values.
            if (inner is PSObject or IDictionary or System.Data.DataRow)
            {
                return new TextPiece(string.Join("\t", ColumnProperties.FieldsOf(value!).Select(field => field.Value)));
            }

            return new TextPiece(PSObjects.ToText(value) ?? "");
        }

        private static TextPiece OfContent(string text, PSObject line)
        {
            var file = PSObjects.GetText(line, "PSPath");
            return file is null ? new TextPiece(text) : new TextPiece(text, file, NumberOf(line, "ReadCount"));
        }

        private static long? NumberOf(object? value, string name) =>
            long.TryParse(PSObjects.GetText(value, name), out var number) ? number : null;
    }
}
