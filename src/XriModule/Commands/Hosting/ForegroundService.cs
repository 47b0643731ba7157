using System.Collections.Concurrent;
using System.Net;
#if NET
using System.Runtime.InteropServices;
#endif

namespace XriModule;

/// <summary>Runs a server until Ctrl+C or SIGTERM, and writes what it does to a cmdlet's streams.</summary>
internal sealed class ForegroundService(XriCmdlet cmdlet) : IDisposable
{
    private const int MostQueuedRequests = 10_000;

    // The server's threads queue what is to be written, since only the pipeline's thread may write it.
    private readonly BlockingCollection<Action> _writes = [];
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cmdlet.StopToken);
    private long _unlogged;

    public void Run(XriZone zone, XriServerOptions options)
    {
#if NET
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGTERM, context =>
        {
            context.Cancel = true;
            _stop.Cancel();
        });
#endif
        using var server = new XriAuthorityServer(zone, options with { OnRequest = Log, OnReload = Report });
        Announce(server, new IPEndPoint(options.Address, server.Port));
        WriteUntilStopped();
        server.Dispose();
        while (_writes.TryTake(out var write))
        {
            write();
        }

        WarnOfUnlogged();
        Tell($"Stopped after {Count(server.RequestCount, "request")}.");
    }

    // The queue stays usable, since a connection that is closing may still add to it.
    public void Dispose() => _stop.Dispose();

    private static string Count(long count, string noun) =>
        $"{DisplayText.Number(count)} {noun}{(count == 1 ? "" : "s")}";

    private void Announce(XriAuthorityServer server, IPEndPoint endpoint)
    {
        var listening = server.Uri.Contains($"//{endpoint}/") ? "" : $" (listening on {endpoint})";
        Tell($"Serving {Count(server.NameCount, "name")} at {server.Uri}{listening}");
        if (server.ProxyUri is not null)
        {
            Tell($"The proxy resolver is at {server.ProxyUri}");
        }
    }

    private void WriteUntilStopped()
    {
        try
        {
            foreach (var write in _writes.GetConsumingEnumerable(_stop.Token))
            {
                write();
                if (_writes.Count == 0)
                {
                    WarnOfUnlogged();
                }
            }
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            // That is how a service ends.
        }
    }

    // Clients are not kept waiting for a slow reader of the log.
    private void Log(XriServedRequest request)
    {
        if (_writes.Count < MostQueuedRequests)
        {
            _writes.Add(() => cmdlet.WriteObject(request));
        }
        else
        {
            Interlocked.Increment(ref _unlogged);
        }
    }

    private void Report(XriZoneReload reload)
    {
        foreach (var warning in ReloadWarnings.Of(reload, cmdlet.Adviser))
        {
            _writes.Add(() => cmdlet.WriteWarning(warning));
        }

        if (reload.Zone is { Count: var count })
        {
            _writes.Add(() => Tell($"Reloaded the zone: {Count(count, "name")}."));
        }
    }

    private void WarnOfUnlogged()
    {
        var count = Interlocked.Exchange(ref _unlogged, 0);
        if (count > 0)
        {
            cmdlet.WriteWarning($"The log fell behind, and lacks {Count(count, "answered request")}.");
        }
    }

    /// <summary>Writes as Write-Host does, which keeps the output to requests alone.</summary>
    private void Tell(string message) =>
        cmdlet.WriteInformation(new HostInformationMessage { Message = message }, ["PSHOST"]);
}
