namespace Xri.Engine;

/// <summary>All that a server answers for one version of its zone. A reload replaces it in one step.</summary>
internal sealed class Site : IDisposable
{
    private readonly ZoneResponder _responder;
    private readonly ProxyResponder? _proxy;

    public Site(XriZone zone, string uri, XriServerOptions options)
    {
        _responder = new ZoneResponder(zone, uri);
        if (options.ProxyResolver is { } resolverOptions)
        {
            _proxy = new ProxyResponder(_responder, resolverOptions, options.Limits);
        }
    }

    public XriZone Zone => _responder.Zone;

    public DateTimeOffset LoadedAt { get; } = DateTimeOffset.UtcNow;

    /// <summary>Answers a GET or a HEAD.</summary>
    public Task<Answer> RespondAsync(RequestHead request, CancellationToken aborted)
    {
        var localPart = _responder.LocalPartOf(request.Target);
        if (_proxy is not null && localPart.StartsWith(ProxyResponder.Folder, StringComparison.Ordinal))
        {
            return _proxy.RespondAsync(localPart[ProxyResponder.Folder.Length..], request.Accept, aborted);
        }

        return Task.FromResult(_responder.Find(localPart));
    }

    public void Dispose() => _proxy?.Dispose();
}
