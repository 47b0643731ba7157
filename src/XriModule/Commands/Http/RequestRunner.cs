using System.Collections.Concurrent;

namespace XriModule.Commands.Http;

/// <summary>
/// Runs one request at a time, and writes its messages and progress on the pipeline's thread. The request waits while
/// a warning is written, so -WarningAction Stop prevents it.
/// </summary>
internal sealed class RequestRunner(XriCmdlet cmdlet)
{
    private const int RedrawMilliseconds = 100;
    private const int MostWarningsRemembered = 10_000;

    private static readonly TimeSpan s_longestUnwinding = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<string> _trace = new();
    private readonly HashSet<string> _warned = [];
    private volatile Download? _download;

    /// <summary>Takes a line for -Verbose from any thread.</summary>
    public void Trace(string line) => _trace.Enqueue(line);

    /// <summary>Takes the state of the download from any thread.</summary>
    public void Report(long received, long? total) => _download = new Download(received, total);

    public XriResponse Run(XriReference xri, Func<Action<string>, CancellationToken, Task<XriResponse>> send)
    {
        _download = null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cmdlet.StopToken);
        var token = stop.Token;
        var warnings = new BlockingCollection<Warning>();
        var sending = Task.Run(SendAsync, CancellationToken.None);
        try
        {
            WriteUntilDone(warnings, new ThrottledProgress(cmdlet, $"Downloading {DisplayText.Quote(xri.Xri)}"), token);
            return sending.GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        finally
        {
            // A download that was stopped removes its temporary file before the command ends.
            stop.Cancel();
            Task.WaitAny([sending], s_longestUnwinding);
        }

        async Task<XriResponse> SendAsync()
        {
            try
            {
                return await send(Warn, token).ConfigureAwait(false);
            }
            finally
            {
                warnings.CompleteAdding();
            }
        }

        void Warn(string text)
        {
            var warning = new Warning(text, new TaskCompletionSource<bool>());
            warnings.Add(warning, token);
            warning.Written.Task.Wait(token);
        }
    }

    private void WriteUntilDone(
        BlockingCollection<Warning> warnings,
        ThrottledProgress progress,
        CancellationToken token
    )
    {
        while (!warnings.IsCompleted)
        {
            var hasWarning = warnings.TryTake(out var warning, RedrawMilliseconds, token);
            WriteTrace();
            if (hasWarning)
            {
                WarnOnce(warning!.Text);
                warning.Written.SetResult(true);
            }

            if (progress.IsDue && _download is { } download)
            {
                progress.Show(download.Status, download.Fraction);
            }
        }

        WriteTrace();
        progress.Complete();
    }

    private void WriteTrace()
    {
        while (_trace.TryDequeue(out var line))
        {
            cmdlet.WriteVerbose(line);
        }
    }

    private void WarnOnce(string warning)
    {
        if (_warned.Count >= MostWarningsRemembered || _warned.Add(warning))
        {
            cmdlet.WriteWarning(warning);
        }
    }

    private sealed record Warning(string Text, TaskCompletionSource<bool> Written);

    private sealed record Download(long Received, long? Total)
    {
        public string Status =>
            Total is { } total
                ? $"{DisplayText.Number(Received)} of {DisplayText.Number(total)} bytes"
                : $"{DisplayText.Number(Received)} bytes";

        public double Fraction => Total > 0 ? (double)Received / Total.Value : 0;
    }
}
