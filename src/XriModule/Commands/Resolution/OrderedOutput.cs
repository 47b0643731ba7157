using System.Collections.Concurrent;

namespace XriModule.Commands.Resolution;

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
    public int WidestWindow { get; private set; } = 10_000;

    /// <summary>Keeps this many items in hand, in place of a window that widens.</summary>
    public void FixWindow(int size)
    {
        _window = size;
        WidestWindow = size;
    }

    /// <summary>Takes a line for -Verbose from any thread.</summary>
    public void Trace(string line) => _trace.Enqueue(line);

    /// <summary>Takes a warning that belongs to no item from any thread.</summary>
    public void Warn(string warning) => _warnings.Enqueue(warning);

    /// <summary>Starts work whose failure is an error about <paramref name="target"/>.</summary>
    public void Add<T>(object? target, Func<Action<string>, Task<T>> start, Action<T> write) =>
        Add(start, write, failure => cmdlet.WriteError(cmdlet.ToRecord(failure, target)));

    public void Add<T>(Func<Action<string>, Task<T>> start, Action<T> write, Action<XriException> writeFailure)
    {
        var item = new Item<T>(write, writeFailure);
        item.Start(start);
        _items.Enqueue(item);
        if (ReadsAhead)
        {
            WriteUntilThereIsRoom();
        }
        else
        {
            WriteAll();
        }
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
            WaitAndWrite(_items.Peek().Task);
        }
    }

    private void WriteUntilThereIsRoom()
    {
        // Waking for each finished item as well would cost more than writing it.
        var room = waitForRoom();
        WriteFinished();
        while (!room.IsCompleted)
        {
            WaitAndWrite(room);
        }

        while (_items.Count >= _window)
        {
            if (!WaitAndWrite(_items.Peek().Task))
            {
                _window = Math.Min(2 * _window, WidestWindow);
            }
        }
    }

    /// <summary>Whether the task ended before it was time to redraw.</summary>
    private bool WaitAndWrite(Task task)
    {
        try
        {
            // Task.WaitAny would spin first, and take the core from the work that it waits for.
            var ended = new ManualResetEventSlim(initialState: false, spinCount: 0);
            task.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(ended.Set);
            var hasEnded = task.IsCompleted || ended.Wait(RedrawMilliseconds, cmdlet.StopToken);
            WriteFinished();
            return hasEnded;
        }
        catch (OperationCanceledException) when (cmdlet.StopToken.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    private void WriteFinished()
    {
        while (_items.Count > 0 && _items.Peek().Task.IsCompleted)
        {
            // The task may have ended because it was cancelled.
            if (cmdlet.StopToken.IsCancellationRequested)
            {
                throw new PipelineStoppedException();
            }

            WriteNews();
            Write(_items.Dequeue());
        }

        WriteNews();
    }

    private void Write(Item item)
    {
        item.Warnings?.ForEach(WarnOnce);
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

    private abstract class Item(Action<XriException> writeFailure)
    {
        public Task Task { get; protected set; } = Task.CompletedTask;

        /// <summary>Null for most items, which have none.</summary>
        public List<string>? Warnings { get; private set; }

        public abstract void WriteResult();

        public void WriteFailure(XriException failure) => writeFailure(failure);

        protected void AddWarning(string warning)
        {
            Warnings ??= [];
            Warnings.Add(warning);
        }
    }

    private sealed class Item<T>(Action<T> write, Action<XriException> writeFailure) : Item(writeFailure)
    {
        /// <summary>A failure to start goes into the task too, where it waits for its turn.</summary>
        public void Start(Func<Action<string>, Task<T>> start)
        {
            try
            {
                Task = start(AddWarning);
            }
            catch (Exception e) when (e is XriException or RuntimeException)
            {
                Task = Task.FromException<T>(e);
            }
        }

        public override void WriteResult() => write(((Task<T>)Task).GetAwaiter().GetResult());
    }
}
