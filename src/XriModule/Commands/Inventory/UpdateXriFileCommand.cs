using System.Collections;
using XriModule.Binding;
using XriModule.Commands;

namespace XriModule;

[Cmdlet(VerbsData.Update, "XriFile", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(XriFileChange))]
public sealed class UpdateXriFileCommand : JudgingCmdlet, ITableParameters
{
    private readonly List<(string File, bool IsNamed)> _waiting = [];
    private readonly HashSet<string> _sources = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _destinations = new(StringComparer.OrdinalIgnoreCase);
    private XriFileUpdater _updater = null!;
    private ThrottledProgress _progress = null!;
    private XriSyntax? _toSyntax;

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
    public SwitchParameter Canonical { get; set; }

    [Parameter]
    public SwitchParameter Repair { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Rename { get; set; }

    [Parameter]
    [ValidateSet("V1", "V2")]
    public XriSyntax ToSyntax
    {
        get => _toSyntax ?? default;
        set => _toSyntax = value;
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [XriInput]
    public XriInput[]? Under { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Destination { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter IncludeBare { get; set; }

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

    protected override void BeginProcessing() => StopOnFailure(Rename, CreateUpdater);

    protected override void ProcessRecord()
    {
        foreach (var pattern in LiteralPath ?? Path ?? [])
        {
            var isLiteral = LiteralPath is not null;
            var isListed =
                MyInvocation.ExpectingInput || (!isLiteral && WildcardPattern.ContainsWildcardCharacters(pattern));
            ForEachFile([pattern], isLiteral ? [pattern] : null, file => Take(file, isNamed: !isListed));
        }
    }

    protected override void EndProcessing()
    {
        foreach (var (file, isNamed) in _waiting)
        {
            ReportFailure(file, () => Update(file, isNamed));
        }
    }

    private void CreateUpdater()
    {
        if (!Canonical && !Repair && Rename is null && _toSyntax is null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                "Say what to change: -Canonical, -Repair, -Rename or -ToSyntax."
            );
        }

        var rewriter = new XriRewriter(PrefixParameters.ToRenames(Rename, ChosenSyntax))
        {
            ToSyntax = _toSyntax,
            Canonical = Canonical,
        };
        var options = CreateOptions().With(this) with { Repair = Repair, Column = Column, NoHeader = NoHeader };
        _updater = new XriFileUpdater(rewriter, options)
        {
            Under = PrefixParameters.ToPrefixSet(Under, ChosenSyntax),
            IncludeBare = IncludeBare,
            OnFailure = (failure, xri) => WriteError(ToRecord(failure, xri)),
            OnProgress = ShowProgress,
        };
    }

    private void Take(string file, bool isNamed)
    {
        if (Destination is null)
        {
            Update(file, isNamed);
            return;
        }

        // Its destination may be a source that is still to come.
        _waiting.Add((file, isNamed));
        _sources.Add(file);
    }

    private void Update(string file, bool isNamed)
    {
        // Get-ChildItem lists folders too.
        if (!isNamed && Directory.Exists(file))
        {
            return;
        }

        using var update = Prepare(file, isNamed);
        if (update is null || (update.Count == 0 && Destination is null))
        {
            return;
        }

        var destination = DestinationOf(file);
        var count = update.Count == 1 ? "1 XRI" : $"{DisplayText.Number(update.Count)} XRIs";
        var action = destination is null
            ? $"Change {count} in"
            : $"Write {DisplayText.Quote(destination)}, with {count} changed, from";
        var description = $"{action} {DisplayText.Quote(file)}";
        if (ShouldProcess(description + ".", description + "?", "Update-XriFile", out var reason))
        {
            update.Commit(destination);
            WriteMessages();
        }
        else if (reason != ShouldProcessReason.WhatIf)
        {
            return;
        }

        foreach (var change in update.GetChanges())
        {
            WriteObject(change);
        }
    }

    private XriFileUpdate? Prepare(string file, bool isNamed)
    {
        _progress = new ThrottledProgress(this, $"Updating {DisplayText.Escape(System.IO.Path.GetFileName(file))}");
        XriFileUpdate? update = null;
        try
        {
            update = _updater.Prepare(file, isNamed, StopToken);
            _progress.Complete();
            WriteMessages();
            return update;
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (XriException)
        {
            _progress.Complete();
            WriteMessages();
            throw;
        }
        catch
        {
            // A warning may be set to stop the script.
            update?.Dispose();
            throw;
        }
    }

    private void ShowProgress(double fraction)
    {
        WriteMessages();
        if (_progress.IsDue)
        {
            _progress.Show("Reading", fraction);
        }
    }

    private string? DestinationOf(string file)
    {
        if (Destination is null)
        {
            return null;
        }

        var path = this.ResolveLiteral(Destination);
        var isFolder = Directory.Exists(path) || Destination[^1] is '/' or '\\';
        var destination = isFolder ? System.IO.Path.Combine(path, System.IO.Path.GetFileName(file)) : path;
        if (destination != file && _sources.Contains(destination))
        {
            var cause =
                $"{DisplayText.Quote(destination)} is one of the files to read, so it is not replaced by another.";
            throw new XriException(XriErrorCode.FileExists, cause);
        }

        if (!_destinations.Add(destination))
        {
            throw new XriException(
                XriErrorCode.FileExists,
                $"{DisplayText.Quote(destination)} is the destination of another file already. For several files, "
                    + "name a folder, or copy them and update the copies."
            );
        }

        // Nobody named this file.
        if (isFolder && !Force && destination != file && File.Exists(destination))
        {
            throw new XriException(
                XriErrorCode.FileExists,
                $"{DisplayText.Quote(destination)} exists. Pass -Force to replace it."
            );
        }

        return destination;
    }
}
