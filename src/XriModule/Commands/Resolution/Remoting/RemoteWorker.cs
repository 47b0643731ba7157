using System.Collections;
using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;

namespace XriModule.Commands.Resolution.Remoting;

/// <summary>
/// One remoting session, which runs <see cref="XriWorkerCommand"/> for as long as the caller's command lasts. A session
/// that fails in any way gives an <see cref="IOException"/>, whose message continues a sentence about the worker.
/// </summary>
internal sealed class RemoteWorker(PSSession session) : IDisposable
{
    // Its first output is the version of the module, which is empty if there is none.
    private const string Script = """
        param([hashtable] $Options)
        $ErrorActionPreference = 'Stop'
        $module = Get-Module XriModule
        if (-not $module -and (Get-Module XriModule -ListAvailable)) { $module = Import-Module XriModule -PassThru }
        "$(@($module)[0].Version)"
        $worker = 'XriModule.XriWorkerCommand' -as [type]
        if ($worker) { $input | & ([Management.Automation.CmdletInfo]::new('Resolve-XriBatch', $worker)) @Options }
        """;

    private readonly PowerShell _shell = PowerShell.Create();
    private readonly PSDataCollection<string> _batches = [];
    private readonly PSDataCollection<PSObject> _output = [];

    // Null stands for the end of the command.
    private readonly BlockingCollection<string?> _replies = new(new ConcurrentQueue<string?>());
    private readonly TaskCompletionSource<bool> _ended = new();
    private readonly object _endingInput = new();
    private Action? _stopWatching;
    private bool _hasStarted;

    public string Name { get; } = $"{DisplayText.Quote(session.ComputerName)} (session {session.Id})";

    /// <summary>Ends when the session is free for other commands.</summary>
    public Task Ended => _hasStarted ? _ended.Task : Task.CompletedTask;

    public void Start(Hashtable options)
    {
        var runspace = session.Runspace;
        if (runspace.RunspaceAvailability != RunspaceAvailability.Available)
        {
            var state = runspace.RunspaceStateInfo.State;
            throw new IOException(state == RunspaceState.Opened ? "is busy." : $"is not open: its state is {state}.");
        }

        SshInput.Protect(runspace);

        // After half a message, PowerShell 7 closes the command's transport and only then ends its input. That throws,
        // and the session is never marked as broken, unless the input has been ended here first.
        _stopWatching = SessionInternals.WatchClosing(runspace, (_, _) => EndInput());
        _output.DataAdded += (_, _) => PassOnReplies();
        _shell.Runspace = runspace;
        _shell.AddScript(Script, useLocalScope: true).AddArgument(options);
        try
        {
            _shell.BeginInvoke(_batches, _output, settings: null, _ => OnEnded(), state: null);
            _hasStarted = true;
        }
        catch (SystemException e)
        {
            throw new IOException($"has failed. {DisplayText.Escape(e.Message.TrimEnd('.'))}.", e);
        }
    }

    public void Send(string batch) => UnlessClosed(() => _batches.Add(batch));

    public string Receive(TimeSpan limit, CancellationToken stop)
    {
        if (!_replies.TryTake(out var reply, (int)limit.TotalMilliseconds, stop))
        {
            throw new IOException($"has not answered for {limit.TotalSeconds:0} seconds.");
        }

        var reason = _shell.InvocationStateInfo.Reason?.Message ?? "Its command or its connection has ended.";
        return reply ?? throw new IOException($"has failed. {DisplayText.Escape(reason.Trim())}");
    }

    /// <summary>Ends the worker's input, upon which it cancels its work. The session stays open.</summary>
    public void Dispose()
    {
        if (!Ended.IsCompleted)
        {
            EndInput();
        }

        _stopWatching?.Invoke();
    }

    private static void UnlessClosed(Action writeInput)
    {
        try
        {
            writeInput();
        }
        catch (SystemException)
        {
            // The command is ending with its connection, and Receive gives the cause.
        }
    }

    private void EndInput()
    {
        // A second caller must not go on while the first is only half done.
        lock (_endingInput)
        {
            UnlessClosed(_batches.Complete);
        }
    }

    private void PassOnReplies()
    {
        foreach (var reply in _output.ReadAll())
        {
            _replies.Add(reply?.ToString() ?? "");
        }
    }

    private void OnEnded()
    {
        _replies.Add(null);
        _ended.TrySetResult(true);
    }
}
