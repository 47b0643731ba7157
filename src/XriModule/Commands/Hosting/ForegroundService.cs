using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Net;

namespace XriModule.Commands.Hosting;

/// <summary>Runs a server until Ctrl+C or SIGTERM, and writes what it does to a cmdlet's streams.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A closing connection or a signal may come after the service.")]
internal sealed class ForegroundService(XriCmdlet cmdlet)
{
    private const int MostQueuedRequests = 10_000;

    // The server's threads queue what is to be written, since only the pipeline's thread may write it.
    private readonly BlockingCollection<Action> _writes = [];
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cmdlet.StopToken);
    private long _unlogged;

    public void Run(XriZone zone, XriServerOptions options)
    {
        // Signals are heard from before the server starts.
        XriAuthorityServer? started = null;
#if NET
        using var signals = new ServiceSignals(stop: _stop.Cancel, reload: () => started?.Reload());
#endif
        using var server = new XriAuthorityServer(zone, options with { OnRequest = Log, OnReload = Report });
        started = server;

        // The server must stop even if this thread is stuck in a write.
        using (_stop.Token.Register(server.Dispose))
        {
            Announce(server, new IPEndPoint(options.Address, server.Port));
            WriteUntilStopped();
        }

        server.Dispose();
        while (_writes.TryTake(out var write))
        {
            write();
        }

        WarnOfUnlogged();
        Tell($"Stopped after {Count(server.RequestCount, "request")}.");
    }

    /// <summary>What an operator should know of a reload, as warnings: an error could end the service.</summary>
    public static List<string> WarningsOf(XriZoneReload reload, XriAdviser adviser)
    {
        var warnings = reload.Warnings.Select(DisplayText.Escape).ToList();
        if (reload.Failure is { } failure)
        {
            var subject = failure.Code == XriErrorCode.InvalidCertificate ? "new certificate" : "edited zone";
            var cause = failure.WithAdvice(adviser).Message;
            warnings.Add($"The {subject} was not loaded, so the previous one is still being served. {cause}");
        }

        return warnings;
    }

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
        foreach (var warning in WarningsOf(reload, cmdlet.Adviser))
        {
            _writes.Add(() => cmdlet.WriteWarning(warning));
        }

        if (reload.Zone is { Count: var count })
        {
            _writes.Add(() => Tell($"Reloaded the zone: {Count(count, "name")}."));
        }

        if (reload.Certificate is { } certificate)
        {
            var expiry = certificate.NotAfter.ToUniversalTime();
            _writes.Add(() => Tell($"Reloaded the certificate, which expires at {expiry:u}."));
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
