using System.Collections.Concurrent;

namespace XriModule;

/// <summary>Writes the outcome of concurrent work on the pipeline's own thread, in the order in which it was started.</summary>
internal sealed class OrderedOutput(XriCmdlet cmdlet)
{
    // Wide enough that a crowd waiting on one slow step leaves work for the other connections, and small enough to bound memory.
    private const int Window = 10_000;
    private const int MostWarningsRemembered = 10_000;
    private const int PollMilliseconds = 50;

    private readonly Queue<Item> _items = new();
    private readonly ConcurrentQueue<string> _trace = new();
    private readonly HashSet<string> _warned = [];
    private readonly ThrottledProgress _progress = new(cmdlet, "Resolving XRIs");
    private long _written;

    /// <summary>Takes a line for -Verbose from any thread.</summary>
    public void Trace(string line) => _trace.Enqueue(line);

    public void Add<T>(object? target, Func<Action<string>, Task<T>> start, Action<T> write)
    {
        var warnings = new List<string>();
        var task = StartAsync();
        _items.Enqueue(new Item(target, task, warnings, () => write(task.GetAwaiter().GetResult())));
        WriteUntil(Window - 1);

        // As an async method, this puts a failure to start into the task too, where it waits for its turn.
        async Task<T> StartAsync() => await start(warnings.Add).ConfigureAwait(false);
    }

    /// <summary>Writes what is finished, and waits while more than <paramref name="mostLeft"/> items are left.</summary>
    public void WriteUntil(int mostLeft)
    {
        while (_items.Count > 0 && (_items.Peek().Task.IsCompleted || _items.Count > mostLeft))
        {
            var isDone = _items.Peek().Task.IsCompleted || Task.WaitAny([_items.Peek().Task], PollMilliseconds) == 0;
            if (cmdlet.Stopping)
            {
                throw new PipelineStoppedException();
            }

            WriteNews();
            if (isDone)
            {
                Write(_items.Dequeue());
            }
        }
    }

    public void Finish()
    {
        WriteUntil(0);
        _progress.Complete();
    }

    private void WriteNews()
    {
        while (_trace.TryDequeue(out var line))
        {
            cmdlet.WriteVerbose(line);
        }

        if (_progress.IsDue)
        {
            _progress.Show(
                $"{DisplayText.Number(_written)} done, {DisplayText.Number(_items.Count)} under way",
                (double)_written / (_written + _items.Count)
            );
        }
    }

    private void Write(Item item)
    {
        // A fault of one server would otherwise be repeated for every XRI that passes through it.
        foreach (
            var warning in item.Warnings.Where(warning =>
                _warned.Count >= MostWarningsRemembered || _warned.Add(warning)
            )
        )
        {
            cmdlet.WriteWarning(warning);
        }

        _written++;
        if (item.Task.Exception?.InnerException is XriException failure)
        {
            cmdlet.WriteError(cmdlet.ToRecord(failure, item.Target));
        }
        else
        {
            item.WriteResult();
        }
    }

    private sealed record Item(object? Target, Task Task, List<string> Warnings, Action WriteResult);
}
