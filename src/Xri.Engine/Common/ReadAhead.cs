using System.Runtime.ExceptionServices;

namespace Xri.Engine.Common;

/// <summary>
/// Enumerates on another thread, a little ahead of its caller, so that the two use a core each. Items are handed
/// over in batches, because waking a thread costs more than making an item.
/// </summary>
internal sealed class ReadAhead<T> : IDisposable
{
    private const int BatchSize = 256;

    // More than a batch, so that the source goes on while the caller wakes up.
    private const int MostAhead = 4 * BatchSize;
    private const long MostCharactersAhead = 4 * 1024 * 1024;
    private const int LongestWaitMilliseconds = 50;
    private const int LongestCloseMilliseconds = 1000;

    private readonly CancellationTokenSource _abandon;
    private readonly object _gate = new();
    private readonly Task _producer;
    private readonly Func<T, long> _sizeOf;
    private List<T> _ready = new(BatchSize);
    private long _readySize;
    private ExceptionDispatchInfo? _failure;
    private bool _hasEnded;

    /// <param name="source">Makes the items.</param>
    /// <param name="sizeOf">The characters in an item, so that fewer long ones are held.</param>
    /// <param name="thread">How the other thread is started.</param>
    /// <param name="stop">Ends the work.</param>
    public ReadAhead(
        Func<CancellationToken, IEnumerable<T>> source,
        Func<T, long> sizeOf,
        TaskCreationOptions thread,
        CancellationToken stop
    )
    {
        _sizeOf = sizeOf;
        _abandon = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var token = _abandon.Token;
        _producer = Task.Factory.StartNew(
            () => Produce(source, token),
            CancellationToken.None,
            thread,
            TaskScheduler.Default
        );
    }

    private bool IsFull => _ready.Count == MostAhead || _readySize >= MostCharactersAhead;

    /// <summary>The next items, which may be none if the source is slow, or null after the last.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public List<T>? Take()
    {
        _abandon.Token.ThrowIfCancellationRequested();
        lock (_gate)
        {
            if (!_hasEnded && _ready.Count < BatchSize && !IsFull)
            {
                Monitor.Wait(_gate, LongestWaitMilliseconds);
            }

            if (_hasEnded && _ready.Count == 0)
            {
                _failure?.Throw();
                return null;
            }

            var batch = _ready;
            _ready = new List<T>(BatchSize);
            _readySize = 0;
            Monitor.Pulse(_gate);
            return batch;
        }
    }

    /// <summary>Waits for the source to close its file, unless it is stuck in reading a pipe.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _abandon.Cancel();
            Monitor.Pulse(_gate);
        }

        _producer.Wait(LongestCloseMilliseconds);
        _abandon.Dispose();
    }

    private void Produce(Func<CancellationToken, IEnumerable<T>> source, CancellationToken token)
    {
        try
        {
            foreach (var item in source(token))
            {
                Offer(item, token);
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        lock (_gate)
        {
            _hasEnded = true;
            Monitor.Pulse(_gate);
        }
    }

    private void Offer(T item, CancellationToken token)
    {
        var size = _sizeOf(item);
        lock (_gate)
        {
            token.ThrowIfCancellationRequested();
            _ready.Add(item);
            _readySize += size;
            if (_ready.Count == BatchSize || IsFull)
            {
                Monitor.Pulse(_gate);
            }

            if (IsFull)
            {
                Monitor.Wait(_gate);
            }
        }
    }
}
