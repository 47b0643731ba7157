using Xri.Engine.Hosting.Server.Wire;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Requests;

namespace Xri.Engine.Hosting.Server.Proxy;

/// <summary>An XRI 2.0 proxy resolver for one zone and the roots that the operator has named.</summary>
internal sealed class ProxyResponder : IDisposable
{
    /// <summary>The proxy's place below the server's URL. No folder of a zone has this name.</summary>
    public const string Folder = "proxy/";

    private const string OpenIdFolder = "openid/";

    private readonly XriResolver _resolver;
    private readonly XriResolverOptions _options;
    private readonly ServerLimits _limits;
    private readonly ZoneResponder _zone;

    // The resolutions that wait for another server, oldest first. Cancelling one makes room.
    private readonly List<CancellationTokenSource> _waiting = [];

    public ProxyResponder(ZoneResponder zone, XriResolverOptions options, ServerLimits limits)
    {
        _zone = zone;
        _limits = limits;
        _options = options with
        {
            Roots = [.. zone.Zone.GetRoots(zone.BaseUri), .. options.Roots],
            LocalAnswers = AskZone,

            // Another proxy would resolve communities that the operator has not named.
            ProxyResolver = null,
            VerifyCanonicalId = true,

            // An authority that hangs holds only its own connections.
            OriginLimit = options.ThrottleLimit,
            ThrottleLimit = limits.Resolutions,
        };
        _resolver = new XriResolver(_options);
    }

    private string ProxyUri => _zone.BaseUri + Folder;

    /// <param name="target">What follows the proxy's own URL in the request.</param>
    /// <param name="accept">The request's Accept header.</param>
    /// <param name="abandoned">Cancelled when the client has gone or the server stops.</param>
    public async Task<Answer> RespondAsync(string target, string? accept, CancellationToken abandoned)
    {
        var isForOpenId = target.StartsWith(OpenIdFolder, StringComparison.Ordinal);
        var parts = target[(isForOpenId ? OpenIdFolder.Length : 0)..].Split(['?'], 2);
        var query = parts.ElementAtOrDefault(1);
        if (parts[0].Length == 0)
        {
            return ProxyAnswers.Advertise(ProxyUri);
        }

        var parameters = new ProxyParameters(query ?? "", accept, isForOpenId);
        try
        {
            var wanted = parameters.ToResolutionParameters();
            var asked = ProxyTarget.Read(parts[0], query);
            var chain = await TraceAsync(asked.Xri, wanted, abandoned).ConfigureAwait(false);
            return ProxyAnswers.Report(chain, parameters, asked) with
            {
                CacheControl = CacheControlOf(chain),
                Error = ErrorOf(chain),
            };
        }
        catch (XriException refusal)
        {
            var answer = ProxyAnswers.Refuse(ProxyStatus.OfRefusal(refusal), parameters.Format);
            return answer with { Error = refusal.Message };
        }
    }

    /// <summary>Cancels the resolutions that are still under way.</summary>
    public void Dispose() => _resolver.Dispose();

    private async Task<Chain> TraceAsync(XriReference xri, ResolutionParameters wanted, CancellationToken abandoned)
    {
        // Another thread may cancel it at any time. It holds nothing that needs disposing.
        var eviction = new CancellationTokenSource();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(abandoned, eviction.Token);
        deadline.CancelAfter(_limits.ResolutionTime);
        try
        {
            // What the zone and the cache can answer is complete at once, and so never counts against the limit.
            var resolution = _resolver.TraceAsync(xri, wanted, warn: null, deadline.Token);
            if (!resolution.IsCompleted)
            {
                Admit(eviction)?.Cancel();
            }

            return await resolution.ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (abandoned.IsCancellationRequested)
        {
            throw XrdStatusCode.TemporaryFail.ToException("The client has gone, or the server is stopping");
        }
        catch (OperationCanceledException) when (eviction.IsCancellationRequested)
        {
            throw XrdStatusCode.TemporaryFail.ToException(
                $"More than {_limits.Resolutions} resolutions were waiting for authorities, and this was the oldest"
            );
        }
        catch (OperationCanceledException)
        {
            throw XrdStatusCode.TimeoutError.ToException("The resolution took too long");
        }
        finally
        {
            lock (_waiting)
            {
                _waiting.Remove(eviction);
            }
        }
    }

    /// <summary>
    /// Adds a waiting resolution, and returns the oldest if that must make room. Refusing the newest instead would let
    /// one authority that hangs shut out all the others.
    /// </summary>
    private CancellationTokenSource? Admit(CancellationTokenSource resolution)
    {
        lock (_waiting)
        {
            _waiting.Add(resolution);
            if (_waiting.Count <= _limits.Resolutions)
            {
                return null;
            }

            var oldest = _waiting[0];
            _waiting.RemoveAt(0);
            return oldest;
        }
    }

    private string? ErrorOf(Chain chain)
    {
        if (chain.Failure is not { } failure)
        {
            return null;
        }

        // The usual cure for an unknown root is to register one, which a proxy would not use.
        var remedy = failure.Code == XriErrorCode.UnknownRoot ? ServerRemedies.ProvideProxyRoot : failure.Remedy;
        return _options.Adviser.Explain(AuthorityResolver.CannotResolve(chain.Xri, failure).Message, remedy);
    }

    private string CacheControlOf(Chain chain)
    {
        if (chain.Failure is not null || chain.Expires is not { } expires)
        {
            return "no-cache";
        }

        var seconds = (long)(expires - _options.Clock.UtcNow).TotalSeconds;
        return seconds > 0 ? $"max-age={seconds}" : "no-cache";
    }

    // The server's public URL may be a reverse proxy's, which cannot be reached from here.
    private LocalAnswer? AskZone(string url)
    {
        if (!url.StartsWith(_zone.BaseUri, StringComparison.Ordinal))
        {
            return null;
        }

        var path = url[_zone.BaseUri.Length..];
        if (!_zone.HasFolderFor(path) && !path.StartsWith(Folder, StringComparison.Ordinal))
        {
            // The host may serve other things beside the zone.
            return null;
        }

        var answer = _zone.Find(path);
        var headers = new Dictionary<string, string>
        {
            ["Content-Type"] = answer.ContentType,
            ["Cache-Control"] = answer.CacheControl ?? "no-cache",
        };
        return new LocalAnswer(answer.Status, headers, answer.Body);
    }
}
