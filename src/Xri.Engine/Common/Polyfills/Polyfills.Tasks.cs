#if !NET
namespace Xri.Engine.Common;

internal static partial class Polyfills
{
    public static Task<Stream> ReadAsStreamAsync(this HttpContent content, CancellationToken _) =>
        content.ReadAsStreamAsync();

    public static Task CancelAsync(this CancellationTokenSource source)
    {
        source.Cancel();
        return Task.CompletedTask;
    }

    public static async Task<T> WaitAsync<T>(this Task<T> task, CancellationToken cancellationToken)
    {
        var cancelled = new TaskCompletionSource<T>();
        using (cancellationToken.Register(() => cancelled.TrySetCanceled(cancellationToken)))
        {
            var first = await Task.WhenAny(task, cancelled.Task).ConfigureAwait(false);
            return await first.ConfigureAwait(false);
        }
    }
}
#endif
