using System.Collections;
using System.Globalization;
using System.Management.Automation.Runspaces;
using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace XriModule.Commands.Resolution.Remoting;

/// <summary>
/// Resolves XRIs in remoting sessions. Each worker has a thread here, which takes XRIs from one queue as the worker
/// finishes others, and puts back what the worker held if it is lost.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // Enough that a worker's connections stay busy while its reply and the next batch travel.
    private const int XrisInHandPerSlot = 8;
    private const double ShortestSilenceSeconds = 5;

    private static readonly Version s_oldestWorker = new(1, 2);
    private static readonly TimeSpan s_longestStart = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan s_longestEnd = TimeSpan.FromSeconds(2);

    private readonly LinkedList<Request> _queue = [];
    private readonly List<RemoteWorker> _workers;
    private readonly ResolvingCmdlet _cmdlet;
    private readonly OrderedOutput _output;
    private long _lastId;
    private string? _whyNoneIsLeft;
    private bool _isDisposed;

    public WorkerPool(IEnumerable<PSSession> sessions, ResolvingCmdlet cmdlet, OrderedOutput output)
    {
        _workers = [.. sessions.Distinct().Select(session => new RemoteWorker(session))];
        _cmdlet = cmdlet;
        _output = output;
    }

    private int XrisInHand => XrisInHandPerSlot * _cmdlet.ThrottleLimit;

    private TimeSpan LongestSilence => TimeSpan.FromSeconds(Math.Max(_cmdlet.TimeoutSec, ShortestSilenceSeconds));

    /// <summary>Starts the workers, and waits until each is ready or lost.</summary>
    /// <exception cref="XriException">An option cannot travel, or the workers cannot do the job.</exception>
    public void Start(bool isBrief, bool isTraced)
    {
        var options = GetTravellingOptions();
        options[nameof(XriWorkerCommand.Brief)] = isBrief;
        options[nameof(XriWorkerCommand.Trace)] = isTraced;
        ForEachWorker(worker => worker.Start(options));

        var unfit = new List<string>();
        ForEachWorker(worker => unfit.AddRange(CheckModule(worker)));
        if (unfit.Count > 0)
        {
            const string Cure = "Install it there, or import it into the session first.";
            var message = $"{string.Join(" ", unfit)} Each worker needs XriModule {s_oldestWorker} or later. {Cure}";
            throw new XriException(XriErrorCode.WorkerUnavailable, message);
        }

        // The reply to an empty batch shows that the worker has accepted the options.
        ForEachWorker(worker => worker.Send(""));
        ForEachWorker(worker => worker.Receive(s_longestStart, _cmdlet.StopToken));

        _output.ReadsAhead = true;
        _output.FixWindow(Math.Max(_output.WidestWindow, 2 * XrisInHand * _workers.Count));
        ForEachWorker(worker => new Thread(() => Serve(worker)) { IsBackground = true }.Start());
    }

    public Task<XriResolution> ResolveAsync(XriReference xri, Action<string> warn)
    {
        var request = new Request(Interlocked.Increment(ref _lastId).ToString(CultureInfo.InvariantCulture), xri);
        lock (_queue)
        {
            ThrowIfNoneIsLeft();
            _queue.AddLast(request);
            Monitor.Pulse(_queue);
        }

        return ReplayAsync().Unwrap();

        async Task<Task<XriResolution>> ReplayAsync() =>
            XriOutcome.Parse(await request.Answer.Task.ConfigureAwait(false), xri).ReplayAsync(warn);
    }

    /// <summary>Ends the workers' commands, so that the next statement finds the sessions free.</summary>
    public void Dispose()
    {
        RemoteWorker[] workers;
        lock (_queue)
        {
            workers = _isDisposed ? [] : [.. _workers];
            _isDisposed = true;
            Monitor.PulseAll(_queue);
        }

        Array.ForEach(workers, worker => worker.Dispose());
        Task.WaitAll([.. workers.Select(worker => worker.Ended)], s_longestEnd);
    }

    private static Hashtable Flatten(XriRoot root) =>
        new()
        {
            [nameof(root.Community)] = root.Community,
            [nameof(root.Uri)] = root.Uri.ToArray(),
            [nameof(root.BaseXri)] = root.BaseXri,
            [nameof(root.DescriptorXml)] = root.DescriptorXml,
        };

    private static PSCredential LoginIn(Uri proxy)
    {
        var parts = proxy.UserInfo.Split([':'], 2).Select(Uri.UnescapeDataString).ToList();
        var login = new NetworkCredential(parts[0], parts.ElementAtOrDefault(1));
        return new PSCredential(login.UserName, login.SecurePassword);
    }

    /// <summary>The caller's options, with every secret as a credential or a secure string.</summary>
    private Hashtable GetTravellingOptions()
    {
        if (_cmdlet.Certificate is not null)
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                "-Certificate cannot be used with -Session, because remoting cannot protect its private key. "
                    + "Use -Credential or -Token, or leave out -Session."
            );
        }

        var options = new Hashtable { ["WarningAction"] = nameof(ActionPreference.SilentlyContinue) };
        foreach (var option in _cmdlet.GetGivenOptions())
        {
            options[option.Key] = option.Value switch
            {
                SwitchParameter flag => flag.IsPresent,
                XriRoot[] roots => roots.Select(Flatten).ToArray(),

                // Copies, which have no private keys.
                X509Certificate2[] trusted => trusted.Select(each => new X509Certificate2(each.RawData)).ToArray(),
                Uri proxy => proxy.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped),
                var other => other,
            };
        }

        var hasProxyCredential = _cmdlet.ProxyCredential is { } login && login != PSCredential.Empty;
        if (_cmdlet.Proxy is { UserInfo.Length: > 0 } withLogin && !hasProxyCredential)
        {
            options[nameof(_cmdlet.ProxyCredential)] = LoginIn(withLogin);
        }

        return options;
    }

    private IEnumerable<string> CheckModule(RemoteWorker worker)
    {
        if (!Version.TryParse(worker.Receive(s_longestStart, _cmdlet.StopToken), out var version))
        {
            yield return $"The worker {worker.Name} does not have XriModule.";
        }
        else if (version < s_oldestWorker)
        {
            yield return $"The worker {worker.Name} has XriModule {version}, which is too old.";
        }
    }

    private void ForEachWorker(Action<RemoteWorker> action)
    {
        foreach (var worker in _workers.ToList())
        {
            try
            {
                action(worker);
            }
            catch (IOException failure)
            {
                Drop(worker, failure, []);
                _output.WriteNews();
                ThrowIfNoneIsLeft();
            }
        }
    }

    private void Serve(RemoteWorker worker)
    {
        var inHand = new Dictionary<string, Request>();
        try
        {
            while (TakeBatch(inHand) is { } batch)
            {
                worker.Send(batch);
                Deliver(worker.Receive(LongestSilence, _cmdlet.StopToken), inHand, worker);
            }
        }
        catch (IOException failure)
        {
            Drop(worker, failure, inHand.Values);
        }
        catch (OperationCanceledException)
        {
            // The command has ended, and disposes the workers.
        }
    }

    /// <summary>Tops up what a worker has in hand, and waits if that is still nothing. Null ends the work.</summary>
    private string? TakeBatch(Dictionary<string, Request> inHand)
    {
        var batch = new List<Request>();
        lock (_queue)
        {
            while (!_isDisposed && inHand.Count == 0 && _queue.Count == 0)
            {
                Monitor.Wait(_queue);
            }

            if (_isDisposed)
            {
                return null;
            }

            while (inHand.Count < XrisInHand && _queue.First?.Value is { } request)
            {
                _queue.RemoveFirst();
                inHand.Add(request.Id, request);
                batch.Add(request);
            }
        }

        return string.Join("\n", batch.Select(request => request.ToLine()));
    }

    private void Deliver(string reply, Dictionary<string, Request> inHand, RemoteWorker worker)
    {
        foreach (var line in reply.Split(['\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            switch (line.Split(['\t'], 2))
            {
                case ["", var trace]:
                    _output.Trace($"{worker.Name}: {DisplayText.Escape(trace)}");
                    break;
                case [var id, var outcome] when inHand.TryGetValue(id, out var request):
                    inHand.Remove(id);
                    request.Answer.SetResult(outcome);
                    break;
                default:
                    throw new IOException($"sent {DisplayText.Quote(line)}, which answers nothing.");
            }
        }
    }

    private void Drop(RemoteWorker worker, IOException failure, IEnumerable<Request> inHand)
    {
        var cause = $"The worker {worker.Name} {failure.Message}";
        lock (_queue)
        {
            _workers.Remove(worker);

            // They go first, since the output is waiting for them.
            foreach (var request in inHand)
            {
                _queue.AddFirst(request);
            }

            if (_workers.Count > 0)
            {
                _output.Warn($"{cause} The other workers take its share.");
                Monitor.PulseAll(_queue);
            }
            else
            {
                const string Cure = "Run it again with new sessions. With -Checkpoint, a job keeps its finished rows.";
                FailAll($"No worker is left, so the job has stopped. {cause.TrimEnd('.')}. {Cure}");
            }
        }

        worker.Dispose();
    }

    private void FailAll(string message)
    {
        _whyNoneIsLeft = message;
        var failure = new XriException(XriErrorCode.WorkerUnavailable, message);
        foreach (var request in _queue)
        {
            request.Answer.SetException(failure);
        }

        _queue.Clear();
    }

    private void ThrowIfNoneIsLeft()
    {
        if (_whyNoneIsLeft is not null)
        {
            throw new XriException(XriErrorCode.WorkerUnavailable, _whyNoneIsLeft);
        }
    }

    private sealed record Request(string Id, XriReference Xri)
    {
        public TaskCompletionSource<string> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public string ToLine() => $"{Id}\t{ReportRow.SyntaxToTry(Xri)}\t{Xri.Xri}";
    }
}
