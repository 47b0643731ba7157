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

    public async Task TakeAsync(long priority, CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiters)
        {
            if (_free > 0)
            {
                _free--;
                return;
            }

            _waiters.Add((priority, _arrivals++), turn);
        }

        using (cancellationToken.Register(() => turn.TrySetCanceled(cancellationToken)))
        {
            await turn.Task.ConfigureAwait(false);
        }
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
}
