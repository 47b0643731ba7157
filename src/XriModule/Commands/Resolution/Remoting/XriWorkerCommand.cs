using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace XriModule;

/// <summary>
/// What runs in a session of Resolve-XriAuthority -Session. It is not exported, and is no interface for scripts.
/// </summary>
/// <remarks>
/// Each input is a batch of lines, <c>id TAB syntax TAB xri</c>, and may be empty. It gets one prompt reply, which has
/// a line <c>id TAB outcome</c> for each XRI that has finished, from this batch or an earlier one. So a slow authority
/// holds up no other XRI, and a worker that does not reply has stalled. A reply's line without an id is for -Verbose.
/// Later releases must go on answering this, since a worker may be newer than its caller.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XriWorkerCommand : ResolvingCmdlet
{
    private const int LongestWaitMilliseconds = 100;

    private readonly BlockingCollection<Task<string>> _finished = new(new ConcurrentQueue<Task<string>>());
    private readonly ConcurrentQueue<string> _trace = new();
    private int _unanswered;

    [Parameter(ValueFromPipeline = true)]
    public string Batch { get; set; } = "";

    /// <summary>Leaves out the descriptors and steps, which a report does not show.</summary>
    [Parameter]
    public SwitchParameter Brief { get; set; }

    [Parameter]
    public SwitchParameter Trace { get; set; }

    protected override void ProcessRecord()
    {
        foreach (var request in Batch.Split(['\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            _unanswered++;
            _ = AnswerAsync(request.Split('\t')).ContinueWith(_finished.Add, TaskScheduler.Default);
        }

        var answers = TakeAnswers();
        var traceLines = new List<string>();
        while (_trace.TryDequeue(out var line))
        {
            traceLines.Add($"\t{line}");
        }

        // The answers go last, since the caller may write them and end as soon as it has read them.
        WriteObject(string.Join("\n", traceLines.Concat(answers)));
    }

    // The caller sends all its roots. Those registered on this machine would make results depend on the worker.
    private protected override XriResolverOptions Configure(XriResolverOptions options) =>
        base.Configure(options) with
        {
            RootStore = null,
            Trace = Trace ? _trace.Enqueue : null,
        };

    private async Task<string> AnswerAsync(string[] request)
    {
        var xri = XriReference.Parse(request[2], request[1].ToEnum<XriSyntax>()!.Value);
        var outcome = await XriOutcome.CaptureAsync(warn => ResolveAsync(xri, warn, StopToken)).ConfigureAwait(false);
        return $"{request[0]}\t{outcome.ToLine(Brief)}";
    }

    /// <summary>Waits for half of the XRIs in hand. The rest keep the connections busy until more arrive.</summary>
    private List<string> TakeAnswers()
    {
        var answers = new List<string>();
        var wanted = (_unanswered + 1) / 2;
        var waited = Stopwatch.StartNew();
        while (_finished.TryTake(out var answer, answers.Count < wanted ? TimeLeft() : 0))
        {
            answers.Add(answer.GetAwaiter().GetResult());
        }

        _unanswered -= answers.Count;
        return answers;

        int TimeLeft() => (int)Math.Max(0, LongestWaitMilliseconds - waited.ElapsedMilliseconds);
    }
}
