namespace Xri.Engine;

/// <summary>The time, as expiry and backoff see it. Derive from it to test them without waiting.</summary>
public class XriClock
{
    protected XriClock() { }

    public static XriClock System { get; } = new();

    public virtual DateTimeOffset UtcNow => DateTimeOffset.UtcNow;

    public virtual Task Delay(TimeSpan time, CancellationToken cancellationToken) =>
        Task.Delay(time, cancellationToken);
}
