using System.Collections.Concurrent;

namespace XriModule;

/// <summary>Writes the outcomes of concurrent work on the pipeline's thread, in the order of their start.</summary>
/// <param name="cmdlet">The cmdlet whose streams are written.</param>
/// <param name="waitForRoom">Ends when more work would get further than a queue.</param>
internal sealed class OrderedOutput(XriCmdlet cmdlet, Func<Task> waitForRoom)
{
    // Items in hand slow the garbage collector, whose pauses stall every connection. So the window starts narrow, and
    // widens only when a crowd waiting on one slow step leaves the other connections without work.
    private const int FirstWindow = 1_000;
    private const int MostWarningsRemembered = 10_000;

    // How often a long wait shows -Verbose lines and progress. Stopping does not depend on it.
    private const int RedrawMilliseconds = 100;

    private readonly Queue<Item> _items = new();
    private readonly ConcurrentQueue<string> _trace = new();
    private readonly ConcurrentQueue<string> _warnings = new();
    private readonly HashSet<string> _warned = [];
    private readonly ThrottledProgress _progress = new(cmdlet, "Resolving XRIs");
    private int _window = FirstWindow;
    private long _written;

    /// <summary>Whether more input is taken while earlier work is under way.</summary>
    public bool ReadsAhead { get; set; } = true;

    /// <summary>The most items that are ever in hand.</summary>
    public int WidestWindow
    {
        get;
        set
        {
            field = value;
            _window = Math.Min(_window, value);
        }
    } = 10_000;

    /// <summary>Takes a line for -Verbose from any thread.</summary>
    public void Trace(string line) => _trace.Enqueue(line);

    /// <summary>Takes a warning that belongs to no item from any thread.</summary>
    public void Warn(string warning) => _warnings.Enqueue(warning);

    /// <summary>Starts work whose failure is an error about <paramref name="target"/>.</summary>
    public void Add<T>(object? target, Func<Action<string>, Task<T>> start, Action<T> write) =>
        Add(start, write, failure => cmdlet.WriteError(cmdlet.ToRecord(failure, target)));

    public void Add<T>(Func<Action<string>, Task<T>> start, Action<T> write, Action<XriException> writeFailure)
    {
        var warnings = new List<string>();
        var task = StartAsync();
        _items.Enqueue(new Item(task, warnings, () => write(task.GetAwaiter().GetResult()), writeFailure));
        if (ReadsAhead)
        {
            WriteUntilThereIsRoom();
        }
        else
        {
            WriteAll();
        }

        // As an async method, this puts a failure to start into the task too, where it waits for its turn.
        async Task<T> StartAsync() => await start(warnings.Add).ConfigureAwait(false);
    }

    public void Finish()
    {
        WriteAll();
        _progress.Complete();
    }

    /// <summary>Writes the messages that other threads have left, and the progress.</summary>
    public void WriteNews()
    {
        while (_trace.TryDequeue(out var line))
        {
            cmdlet.WriteVerbose(line);
        }

        while (_warnings.TryDequeue(out var warning))
        {
            cmdlet.WriteWarning(warning);
        }

        if (_progress.IsDue && _items.Count > 0)
        {
            var status = $"{DisplayText.Number(_written)} done, {DisplayText.Number(_items.Count)} under way";
            _progress.Show(status, (double)_written / (_written + _items.Count));
        }
    }

    private void WriteAll()
    {
        while (_items.Count > 0)
        {
            TryWriteNext(unless: null);
        }
    }

    private void WriteUntilThereIsRoom()
    {
        var room = waitForRoom();
        while (_items.Count > 0)
        {
            var hasRoom = room.IsCompleted;
            if (hasRoom && _items.Count < _window && !_items.Peek().Task.IsCompleted)
            {
                return;
            }

            var hasWritten = TryWriteNext(unless: hasRoom ? null : room);
            if (hasRoom && !hasWritten)
            {
                _window = Math.Min(2 * _window, WidestWindow);
            }
        }
    }

    private bool TryWriteNext(Task? unless)
    {
        var next = _items.Peek().Task;
        var isDone = WaitFor(next, unless ?? next);
        WriteNews();
        if (isDone)
        {
            Write(_items.Dequeue());
        }

        return isDone;
    }

    /// <summary>Whether the task ended before the other did, or it was time to redraw.</summary>
    private bool WaitFor(Task task, Task unless)
    {
        try
        {
            var isDone = task.IsCompleted || Task.WaitAny([task, unless], RedrawMilliseconds, cmdlet.StopToken) == 0;

            // The task may have ended because the same token cancelled it.
            cmdlet.StopToken.ThrowIfCancellationRequested();
            return isDone;
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }

    private void Write(Item item)
    {
        foreach (var warning in item.Warnings)
        {
            WarnOnce(warning);
        }

        _written++;
        switch (item.Task.Exception?.InnerException)
        {
            // This says nothing about the item, and output that went on without it would look complete.
            case XriException { Code: XriErrorCode.WorkerUnavailable } failure:
                cmdlet.ThrowTerminatingError(cmdlet.ToRecord(failure, target: null));
                break;
            case XriException failure:
                item.WriteFailure(failure);
                break;
            default:
                item.WriteResult();
                break;
        }
    }

    // A fault of one server would otherwise be repeated for every XRI that passes through it.
    private void WarnOnce(string warning)
    {
        if (_warned.Contains(warning))
        {
            return;
        }

        if (_warned.Count < MostWarningsRemembered)
        {
            _warned.Add(warning);
        }

        cmdlet.WriteWarning(warning);
    }

    private sealed record Item(Task Task, List<string> Warnings, Action WriteResult, Action<XriException> WriteFailure);
}
