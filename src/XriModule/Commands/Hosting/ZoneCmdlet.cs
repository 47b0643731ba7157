using System.Globalization;
using XriModule.Binding;

namespace XriModule;

/// <summary>A cmdlet that takes a zone: from files, or as piped records.</summary>
public abstract class ZoneCmdlet : ParsingCmdlet, ITableParameters
{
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
    public EncodingArgument? Encoding { get; set; }

    [Parameter]
    [Delimiter]
    [ArgumentCompleter(typeof(DelimiterCompleter))]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? Worksheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] IgnoreColumn { get; set; } = [];

    private XriZoneBuilder Builder => field ??= CreateBuilder();

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        StopOnFailure(IgnoreColumn, () => _ = Builder);
    }

    protected override void ProcessRecord()
    {
        foreach (var pattern in LiteralPath ?? Path ?? [])
        {
            Collect(pattern, () => AddFiles(pattern));
        }

        foreach (var input in (InputObject ?? []).OfType<PSObject>())
        {
            Collect(input, () => Add(input));
        }
    }

    protected override void EndProcessing()
    {
        // Part of a zone is never served or exported.
        if (!_hasFailed)
        {
            ReportFailure((LiteralPath ?? Path)?[0], () => Process(Builder.Build()));
        }
    }

    private protected abstract void Process(XriZone zone);

    private static List<KeyValuePair<string, string>> CellsOf(PSObject row)
    {
        const string Column = nameof(XriZoneRecord.Value);
        var cells = PSObjects.GetFields(row);

        // PowerShell would write a time with the month first, and without its offset.
        PSObjects.TryGet(row, Column, out var value);
        if (PSObjects.Unwrap(value) is IFormattable time and (DateTime or DateTimeOffset))
        {
            cells.Insert(0, new(Column, time.ToString("yyyy-MM-dd'T'HH:mm:ssK", CultureInfo.InvariantCulture)));
        }

        return cells;
    }

    private XriZoneBuilder CreateBuilder()
    {
        var options = new XriTableOptions
        {
            Warn = Warn,
            Hint = Hint,
            Adviser = Adviser,
        };
        return new XriZoneBuilder(ChosenSyntax ?? PreferredSyntax, options.With(this))
        {
            IgnoredColumns = IgnoreColumn,
        };
    }

    private void AddFiles(string pattern)
    {
        foreach (var file in this.ResolveFiles(pattern, isLiteral: LiteralPath is not null))
        {
            Builder.AddFile(file);
        }
    }

    private void Add(PSObject input)
    {
        switch (input.BaseObject)
        {
            case XriZoneRecord record:
                Builder.Add(record);
                break;
            case FileInfo file:
                Builder.AddFile(file.FullName);
                break;
            case string file:
                Builder.AddFile(this.ResolveLiteral(file));
                break;
            default:
                Builder.AddCells(CellsOf(input));
                break;
        }
    }

    private void Collect(object source, Action add)
    {
        try
        {
            add();
        }
        catch (XriException failure)
        {
            _hasFailed = true;
            WriteError(ToRecord(failure, source));
        }
    }
}

/// <summary>Reads a zone for a cmdlet whose pipeline input is something else.</summary>
internal static class ZoneFiles
{
    /// <summary>One zone from all the files that the patterns match.</summary>
    /// <exception cref="XriException">A file cannot be read, or the zone has mistakes.</exception>
    public static XriZone LoadZone(
        this XriCmdlet cmdlet,
        string[] patterns,
        XriSyntax? syntax,
        XriTableOptions options,
        string[]? ignoredColumns = null
    )
    {
        var builder = new XriZoneBuilder(syntax, options) { IgnoredColumns = ignoredColumns ?? [] };
        foreach (var file in patterns.SelectMany(pattern => cmdlet.ResolveFiles(pattern, isLiteral: false)))
        {
            builder.AddFile(file);
        }

        return builder.Build();
    }
}
