using System.Collections.Concurrent;

namespace Xri.Tests;

/// <summary>Stands still, except that a delay moves it on at once.</summary>
internal sealed class FakeClock : XriClock
{
    public static readonly DateTimeOffset Start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private long _ticks;

    public ConcurrentQueue<TimeSpan> Delays { get; } = new();

    public override DateTimeOffset UtcNow => Start.AddTicks(Interlocked.Read(ref _ticks));

    public void Advance(double seconds) => Interlocked.Add(ref _ticks, TimeSpan.FromSeconds(seconds).Ticks);

    public override Task Delay(TimeSpan time, CancellationToken cancellationToken)
    {
        Delays.Enqueue(time);
        Advance(time.TotalSeconds);
        return Task.CompletedTask;
    }
}
