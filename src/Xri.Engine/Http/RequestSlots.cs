namespace Xri.Engine;

/// <summary>
/// Limits the requests under way. A free slot goes to the earliest XRI, not the longest waiter, so that the first
/// result of a long batch does not queue behind the first step of all the others.
/// </summary>
internal sealed class RequestSlots(int count)
{
    private readonly SortedDictionary<(long Priority, long Arrival), TaskCompletionSource<bool>> _waiters = [];
    private int _free = count;
    private long _arrivals;

    /// <summary>Waits for a slot, which is free again when the result is disposed.</summary>
    public async Task<Slot> TakeAsync(long priority, CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiters)
        {
            if (_free > 0)
            {
                _free--;
                return new Slot(this);
            }

            _arrivals++;
            _waiters.Add((priority, _arrivals), turn);
        }

        using (cancellationToken.Register(() => turn.TrySetCanceled(cancellationToken)))
        {
            await turn.Task.ConfigureAwait(false);
        }

        return new Slot(this);
    }

    public void Release()
    {
        lock (_waiters)
        {
            while (_waiters.Count > 0)
            {
                var first = _waiters.First();
                _waiters.Remove(first.Key);
                if (first.Value.TrySetResult(true))
                {
                    return;
                }
            }

            _free++;
        }
    }

    public readonly struct Slot(RequestSlots owner) : IDisposable
    {
        public void Dispose() => owner.Release();
    }
}
