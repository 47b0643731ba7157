using System.Text;

namespace XriModule;

/// <summary>A cmdlet that takes a zone: from files, or as piped records.</summary>
public abstract class ZoneCmdlet : ParsingCmdlet
{
    private readonly List<XriZoneRecord> _records = [];
    private bool _hasFailed;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject), ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char? Delimiter { get; set; }

    protected override void ProcessRecord()
    {
        var patterns = LiteralPath ?? Path ?? [];
        foreach (var pattern in patterns)
        {
            Collect(pattern, () =>
            {
                var files = this.ResolveFiles(pattern, isLiteral: LiteralPath is not null);
                return files.SelectMany(file => ReadFile(file, namesFile: patterns.Length + files.Count > 2));
            });
        }

        foreach (var input in InputObject ?? [])
        {
            Collect(input, () => input?.BaseObject switch
                {
                    null => [],
                    XriZoneRecord record => [record],
                    FileInfo file => ReadFile(file.FullName, namesFile: true),
                    string file => ReadFile(this.ResolveLiteral(file), namesFile: true),
                    _ => [XriZoneRecord.From(column => PSObjects.GetText(input, column))],
                });
        }
    }

    protected override void EndProcessing()
    {
        // Part of a zone is never served or exported.
        if (!_hasFailed)
        {
            ReportFailure((LiteralPath ?? Path)?[0], () => Process(new XriZone(_records, Syntax)));
        }
    }

    private protected abstract void Process(XriZone zone);

    private List<XriZoneRecord> ReadFile(string file, bool namesFile) =>
        ZoneFile.Read(
            file,
            new XriTableOptions
            {
                Encoding = Encoding,
                Delimiter = Delimiter,
                Warn = Warn,
                Adviser = Adviser,
            },
            namesFile
        );

    private void Collect(object? source, Func<IEnumerable<XriZoneRecord>> read)
    {
        try
        {
            _records.AddRange(read());
        }
        catch (XriException failure)
        {
            _hasFailed = true;
            WriteError(ToRecord(failure, source));
        }
    }
}
