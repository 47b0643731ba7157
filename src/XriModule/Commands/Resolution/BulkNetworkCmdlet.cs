namespace XriModule;

/// <summary>A network cmdlet that works on many XRIs at once.</summary>
public abstract class BulkNetworkCmdlet : NetworkCmdlet
{
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = new XriResolverOptions().ThrottleLimit;

    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        options with
        {
            ThrottleLimit = ThrottleLimit,
        };

    /// <summary>Starts the work for each XRI.</summary>
    private protected void Enqueue<T>(
        XriInput[] inputs,
        Func<XriReference, Action<string>, Task<T>> start,
        Action<T> write
    )
    {
        foreach (var input in inputs)
        {
            Enqueue(input.Value, warn => start(Read(input), warn), write);
        }
    }
}
