using System.Collections.Concurrent;

namespace XriModule.Commands.Inventory;

/// <summary>
/// All that the cmdlets of one pipeline know of each other. A cmdlet creates its link as a field, and disposes it. An
/// export learns from it that an import has failed, and an import that no script will see its items.
/// </summary>
/// <remarks>
/// PowerShell creates the cmdlets of a pipeline in order, and only then begins them in order. So each link points to
/// the one created before it, and that chain holds the cmdlets of this pipeline and of those that it runs inside.
/// </remarks>
internal sealed class PipelineLink : IDisposable
{
    // Unlike a thread-static, this reaches the threads that the pipeline starts, as with ForEach-Object -Parallel.
    private static readonly AsyncLocal<PipelineLink?> s_latest = new();

    private readonly ConcurrentQueue<string> _unread = new();
    private readonly PipelineLink? _earlier;
    private readonly PipelineLink? _upstream;
    private int? _position;
    private bool _isOutputWatched;
    private bool _isDisposed;

    public PipelineLink()
    {
        _earlier = Chain().FirstOrDefault(link => !link._isDisposed);
        _upstream = _earlier is { _position: null } ? _earlier : null;
        s_latest.Value = this;
    }

    /// <summary>The last file that an import could not read since this cmdlet was created, or null.</summary>
    public string? FailedSource { get; private set; }

    /// <summary>Whether an export has begun that will write nothing, as under -WhatIf.</summary>
    public bool HasSkippedExport { get; private set; }

    /// <summary>Whether this cmdlet itself could not read a file.</summary>
    public bool HasUnreadFiles => !_unread.IsEmpty;

    /// <summary>Whether a later cmdlet of the pipeline has called <see cref="BeginInput"/>.</summary>
    public bool HasReceiver { get; private set; }

    /// <summary>
    /// Whether nothing but that cmdlet can see the items. They can then travel in batches, and their columns need not
    /// become properties, which saves more than all the rest of an import and export costs.
    /// </summary>
    public bool IsDirect { get; private set; }

    /// <summary>Whether this cmdlet is the receiver of a link that <see cref="IsDirect"/>.</summary>
    public bool HasDirectInput { get; private set; }

    /// <summary>Tells the running cmdlets that rows are missing, because this source could not be read.</summary>
    public static void ReportFailure(string source)
    {
        foreach (var link in Chain())
        {
            link.FailedSource = source;
        }
    }

    public static void ReportSkippedExport()
    {
        foreach (var link in Chain())
        {
            link.HasSkippedExport = true;
        }
    }

    /// <summary>For the start of a cmdlet that can write its items without properties.</summary>
    public void BeginOutput(InvocationInfo command)
    {
        _position = command.PipelinePosition;
        _isOutputWatched = Has(command, "OutVariable") || Has(command, "PipelineVariable");
    }

    /// <summary>For the start of a cmdlet that takes such items, in arrays, and keeps them to itself.</summary>
    /// <param name="command">The cmdlet's invocation.</param>
    /// <param name="parameter">The parameter that takes piped input.</param>
    public void BeginInput(InvocationInfo command, string parameter)
    {
        if (_upstream is not { _position: { } position, HasReceiver: false })
        {
            return;
        }

        // An argument for piped input can only be a script block that works on each item.
        var isWatched = _upstream._isOutputWatched || Has(command, parameter);
        HasDirectInput = command.PipelinePosition == position + 1 && !isWatched;
        _upstream.HasReceiver = true;
        _upstream.IsDirect = HasDirectInput;
    }

    /// <summary>Also remembers the file here, where items that were kept in a variable still find it.</summary>
    public void ReportUnread(string file)
    {
        _unread.Enqueue(file);
        ReportFailure(file);
    }

    /// <summary>Call this just before existing files are replaced, unless -Force was given.</summary>
    /// <exception cref="XriException">An import in the pipeline has failed.</exception>
    public void ThrowIfImportFailed(string destination)
    {
        if (FailedSource is { } source)
        {
            throw Refusal(destination, source);
        }
    }

    /// <exception cref="XriException">The destination is one of the files that this cmdlet could not read.</exception>
    public void ThrowIfUnread(string destination)
    {
        if (_unread.Any(destination.EqualsIgnoreCase))
        {
            throw Refusal(destination, destination);
        }
    }

    public void Dispose() => _isDisposed = true;

    private static IEnumerable<PipelineLink> Chain()
    {
        for (var link = s_latest.Value; link is not null; link = link._earlier)
        {
            yield return link;
        }
    }

    private static bool Has(InvocationInfo command, string parameter) => command.BoundParameters.ContainsKey(parameter);

    private static XriException Refusal(string destination, string source)
    {
        var unread = source == destination ? "it" : DisplayText.Quote(source);
        var cause =
            $"{DisplayText.Quote(destination)} was left as it is, because {unread} could not be imported and its rows "
            + "would be missing.";
        return new XriException(XriErrorCode.ImportFailed, cause) { Remedy = InventoryRemedies.ReplaceAnyway };
    }
}

/// <summary>Hands the receiver of a direct link many rows as one object, since binding a row costs the most.</summary>
internal sealed class DirectOutput(Cmdlet cmdlet)
{
    private const int MostRows = 256;
    private const int MostCharacters = 1024 * 1024;

    private readonly List<object> _rows = [];
    private long _size;

    public void Write(XriInventoryItem item) => Write(item, ColumnProperties.SizeOf(item));

    public void Write(PipedRow row) => Write(row, row.Size);

    /// <summary>Call this before the cmdlet ends.</summary>
    public void Flush()
    {
        if (_rows.Count > 0)
        {
            cmdlet.WriteObject(_rows.ToArray(), enumerateCollection: false);
            _rows.Clear();
            _size = 0;
        }
    }

    private void Write(object row, long size)
    {
        _rows.Add(row);
        _size += size;
        if (_rows.Count == MostRows || _size > MostCharacters)
        {
            Flush();
        }
    }
}
