using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Pacing;

/// <summary>
/// Limits the requests under way. A free slot goes to the earliest XRI, not the longest waiter, so that the first
/// result of a long batch does not queue behind the first step of all the others.
/// </summary>
internal sealed class RequestSlots(int count)
{
    // Enough to keep every slot busy while the caller wakes up and starts more.
    private const int WaitersPerSlot = 2;

    private readonly SortedSet<Waiter> _waiters = new(
        Comparer<Waiter>.Create((left, right) => left.Place.CompareTo(right.Place))
    );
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

    /// <summary>Waits for a slot, which the caller must <see cref="Release"/>.</summary>
    public Task TakeAsync(long priority, CancellationToken cancellationToken)
    {
        lock (_waiters)
        {
            if (_taken < count)
            {
                _taken++;
                return Task.CompletedTask;
            }

            _arrivals++;
            var waiter = new Waiter(priority, _arrivals);
            _waiters.Add(waiter);
            waiter.Registration = cancellationToken.Register(() => Cancel(waiter, cancellationToken));
            return waiter.Task;
        }
    }

    public void Release()
    {
        Waiter? first;
        lock (_waiters)
        {
            first = _waiters.Min;
            if (first is null)
            {
                _taken--;
                return;
            }

            Dequeue(first);
        }

        // Outside the lock, since this waits for a cancellation that has begun.
        first.Registration.Dispose();
        first.SetResult(true);
    }

    private void Cancel(Waiter waiter, CancellationToken cancellationToken)
    {
        lock (_waiters)
        {
            if (Dequeue(waiter))
            {
                waiter.TrySetCanceled(cancellationToken);
            }
        }
    }

    private bool Dequeue(Waiter waiter)
    {
        var wasWaiting = _waiters.Remove(waiter);

        // Only once the queue has halved, so that the caller wakes up to start many requests and not one.
        if (_waiters.Count <= count)
        {
            _room?.SetResult(true);
            _room = null;
        }

        return wasWaiting;
    }

    private sealed class Waiter(long priority, long arrival)
        : TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public (long Priority, long Arrival) Place => (priority, arrival);

        public CancellationTokenRegistration Registration { get; set; }
    }
}

/// <summary>Limits the requests to each origin, so that one which hangs cannot take every slot.</summary>
internal sealed class OriginSlots(int countForEach)
{
    // An origin is listed only while it has users: requests that hold one of its slots or wait for one.
    private readonly Dictionary<string, (RequestSlots Slots, int Users)> _origins = [];

    /// <summary>Waits for a slot of the call's origin, which the caller must <see cref="Release"/>.</summary>
    public async Task TakeAsync(HttpCall call, CancellationToken cancellationToken)
    {
        var slots = AddUsers(call, 1);
        try
        {
            await slots.TakeAsync(call.Priority, cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            AddUsers(call, -1);
            throw;
        }
    }

    public void Release(HttpCall call) => AddUsers(call, -1).Release();

    private RequestSlots AddUsers(HttpCall call, int change)
    {
        var origin = call.Address.Origin;
        lock (_origins)
        {
            var (slots, users) = _origins.TryGetValue(origin, out var known) ? known : (new(countForEach), 0);
            if (users + change == 0)
            {
                _origins.Remove(origin);
            }
            else
            {
                _origins[origin] = (slots, users + change);
            }

            return slots;
        }
    }
}
