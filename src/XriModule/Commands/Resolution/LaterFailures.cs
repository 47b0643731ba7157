using System.Collections;
using System.Runtime.ExceptionServices;

namespace XriModule.Commands.Resolution;

/// <summary>
/// Notices a failure between a cmdlet's own end and its disposal, which is when an export or a sort later in the
/// pipeline does its work. PowerShell tells a cmdlet nothing of that.
/// </summary>
internal sealed class LaterFailures : IDisposable
{
    private readonly int _pipelineThread = Environment.CurrentManagedThreadId;
    private readonly IList _errors;
    private readonly object? _earlierError;
    private bool _wasStopped;

    public LaterFailures(PSCmdlet cmdlet)
    {
        _errors = (IList)cmdlet.GetVariableValue("global:Error");
        _earlierError = LatestError;

        // A cmdlet's terminating error reaches $Error only after the pipeline has been disposed.
        AppDomain.CurrentDomain.FirstChanceException += NoteStop;
    }

    public bool HaveOccurred => _wasStopped || !ReferenceEquals(_earlierError, LatestError);

    private object? LatestError => _errors.Cast<object>().FirstOrDefault();

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= NoteStop;

    private void NoteStop(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (thrown.Exception is PipelineStoppedException && Environment.CurrentManagedThreadId == _pipelineThread)
        {
            _wasStopped = true;
        }
    }
}
