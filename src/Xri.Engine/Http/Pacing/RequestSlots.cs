namespace Xri.Engine;

/// <summary>
/// Limits the requests under way. A free slot goes to the earliest XRI, not the longest waiter, so that the first
/// result of a long batch does not queue behind the first step of all the others.
/// </summary>
internal sealed class RequestSlots(int count)
{
    // Enough to keep every slot busy while the caller wakes up and starts more.
    private const int WaitersPerSlot = 2;

    private readonly SortedDictionary<(long Priority, long Arrival), TaskCompletionSource<bool>> _waiters = [];
    private int _taken;
    private long _arrivals;
    private TaskCompletionSource<bool>? _room;

    private bool IsCrowded => _waiters.Count / WaitersPerSlot >= count;

    /// <summary>Ends when the queue for a slot is short.</summary>
    public Task WaitForRoomAsync()
    {
        lock (_waiters)
        {
            if (!IsCrowded)
            {
                return Task.CompletedTask;
            }

            _room ??= new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
            return _room.Task;
        }
    }

    /// <summary>Waits for a slot, which is free again when the result is disposed.</summary>
    public async Task<Slot> TakeAsync(long priority, CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiters)
        {
            if (_taken < count)
            {
                _taken++;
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
            if (!HandOver())
            {
                _taken--;
            }

            if (!IsCrowded)
            {
                _room?.SetResult(true);
                _room = null;
            }
        }
    }

    /// <summary>Gives the slot to the first waiter who has not given up, if there is one.</summary>
    private bool HandOver()
    {
        while (_waiters.Count > 0)
        {
            var first = _waiters.First();
            _waiters.Remove(first.Key);
            if (first.Value.TrySetResult(true))
            {
                return true;
            }
        }

        return false;
    }

    public readonly struct Slot(RequestSlots owner) : IDisposable
    {
        public void Dispose() => owner.Release();
    }
}
