namespace Xri.Engine;

/// <summary>
/// Resolves XRIs over HTTP. It is thread-safe: concurrent calls share connections, requests in flight and the throttle limit.
/// Every failure is an <see cref="XriException"/>, and each call's <c>warn</c> hears, before the call ends, what was odd but not fatal.
/// </summary>
public sealed class XriResolver : IDisposable
{
    private readonly ProxyResolverClient? _proxy;
    private long _calls;

    public XriResolver(XriResolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.ThrottleLimit < 1 || options.Timeout <= TimeSpan.Zero)
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                "The throttle limit and the time-out must be positive."
            );
        }

        if (
            options.Proxy is { } address
            && !(address.IsAbsoluteUri && address.Scheme is "http" or "https" or "socks4" or "socks4a" or "socks5")
        )
        {
            throw new XriException(
                XriErrorCode.InvalidUri,
                "The proxy must be a URL such as http://proxy.example.com:3128."
            );
        }

        var roots = new RootTable(options.Roots, options.RootStore);
        Options = options;
        Requester = new Requester(options, roots);
        Fetcher = new DescriptorFetcher(Requester);
        Walker = new AuthorityWalker(roots, Fetcher, options.RequireHttps);
        _proxy = options.ProxyResolver is { } proxy ? new ProxyResolverClient(proxy, Fetcher) : null;
    }

    internal XriResolverOptions Options { get; }

    internal Requester Requester { get; }

    internal DescriptorFetcher Fetcher { get; }

    internal AuthorityWalker Walker { get; }

    /// <summary>Resolves an XRI's authority and chooses its endpoints. Finding none is an error only if a service or media type is named.</summary>
    public Task<XriResolution> ResolveAsync(
        XriReference xri,
        string? service = null,
        string? mediaType = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) => RunAsync(walk => ResolveAsync(xri, service, mediaType, TrustHostOf(xri, walk), []), warn, cancellationToken);

    /// <summary>The descriptor of each sub-segment in turn, or the root's for an XRI that has none.</summary>
    public Task<IReadOnlyList<XriDescriptor>> GetChainAsync(
        XriReference xri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) =>
        RunAsync<IReadOnlyList<XriDescriptor>>(
            async walk =>
            {
                var chain = new List<Link>();
                await ExplainAsync(xri, () => WalkAsync(Walker.Prepare(xri), TrustHostOf(xri, walk), chain))
                    .ConfigureAwait(false);
                return [.. chain.Skip(chain.Count > 1 && _proxy is null ? 1 : 0).Select(link => link.Descriptor)];
            },
            warn,
            cancellationToken
        );

    /// <summary>The descriptors at a URL, in either version.</summary>
    public Task<IReadOnlyList<XriDescriptor>> GetDescriptorsAsync(
        string uri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) =>
        RunAsync(
            async walk =>
            {
                var call = DescriptorFetcher.CallFor(uri, XriSyntax.Auto) with
                {
                    Interpret = DescriptorFetcher.InterpretAny,
                };
                walk.GivenOrigin = call.Address.Origin;
                return (await Fetcher.GetAsync(call, walk).ConfigureAwait(false)).All;
            },
            warn,
            cancellationToken
        );

    /// <summary>Resolves an XRI and makes a request of its endpoint (section 3.4).</summary>
    public Task<XriResponse> SendAsync(
        XriReference xri,
        XriRequest request,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) =>
        RunAsync(
            walk => new LocalAccess(this, request, TrustHostOf(xri, walk)).SendAsync(xri),
            warn,
            cancellationToken
        );

    /// <summary>Compares two XRIs by their text, and if that does not settle it, by what their authorities say.</summary>
    public Task<XriComparison> CompareAsync(
        XriReference reference,
        XriReference difference,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) => RunAsync(walk => new Synonyms(this, walk).CompareAsync(reference, difference), warn, cancellationToken);

    /// <summary>Cancels what is still under way.</summary>
    public void Dispose() => Requester.Dispose();

    /// <summary>Runs one caller's work as a walk. Earlier calls get free connections first.</summary>
    internal async Task<T> RunAsync<T>(
        Func<Walk, Task<T>> work,
        Action<string>? warn,
        CancellationToken cancellationToken
    )
    {
        var walk = new Walk(Interlocked.Increment(ref _calls), cancellationToken);
        try
        {
            return await work(walk).ConfigureAwait(false);
        }
        finally
        {
            foreach (var warning in walk.Warnings)
            {
                warn?.Invoke(warning);
            }
        }
    }

    internal Task<XriResolution> ResolveAsync(
        XriReference xri,
        string? service,
        string? mediaType,
        Walk walk,
        List<Link> chain
    ) => ExplainAsync(xri, () => FindEndpointsAsync(xri, service, mediaType, walk, chain));

    private async Task<XriResolution> FindEndpointsAsync(
        XriReference xri,
        string? service,
        string? mediaType,
        Walk walk,
        List<Link> chain
    )
    {
        var target = Walker.Prepare(xri);
        if (target is { Syntax: XriSyntax.V1, AuthorityKind: XriAuthorityKind.Uri })
        {
            return new XriResolution(xri, target, [Rewrite(target)], chain, walk);
        }

        var link = await WalkAsync(target, walk, chain).ConfigureAwait(false);
        var (_, services) = await Walker
            .Detours.SelectAsync(link, target, walk, descriptor =>
                descriptor.SelectServices(service, path: null, mediaType, target)
            )
            .ConfigureAwait(false);

        // XRI 2.0 takes its URIs from the best service alone.
        var uris = services
            .Take(target.Syntax == XriSyntax.V2 ? 1 : services.Count)
            .SelectMany(chosen => chosen.Uri)
            .ToList();
        return uris.Count == 0 && (service ?? mediaType) is not null
            ? throw NoEndpoint(link.Descriptor, service, mediaType)
            : new XriResolution(xri, target, uris, chain, walk) { Identity = Judge(link, walk) };
    }

    internal static XriException NoEndpoint(XriDescriptor descriptor, string? service, string? mediaType)
    {
        var offered = descriptor
            .LocalAccess.Select(access => (Types: access.Service, Media: access.Type.ToString()))
            .Concat(
                descriptor.Service.Select(entry => (Types: entry.Type.ToString(), Media: entry.MediaType.ToString()))
            )
            .Select(offer => DisplayText.Quote($"{offer.Types} {offer.Media}".Trim()))
            .Distinct()
            .Take(10);
        var wanted = (service ?? mediaType) is null
            ? "the default service"
            : DisplayText.Quote($"{service} {mediaType}".Trim());
        return new XriException(
            XriErrorCode.ServiceNotFound,
            $"The authority has no endpoint for {wanted}. It offers: {string.Join(", ", offered.DefaultIfEmpty("nothing"))}."
        )
        {
            Uri = descriptor.Source,
            XrdStatus = descriptor.Syntax == XriSyntax.V2 ? XrdStatusCode.SepNotFound : null,
        };
    }

    private static async Task<T> ExplainAsync<T>(XriReference xri, Func<Task<T>> resolve)
    {
        try
        {
            return await resolve().ConfigureAwait(false);
        }
        catch (XriException e)
        {
            var place = e.SubSegment is null ? "" : $" at {DisplayText.Quote(e.SubSegment)}";
            var looksLikeV2 =
                e.Code == XriErrorCode.NameNotFound
                && xri.Syntax == XriSyntax.V1
                && SyntaxDetector.Detect(xri.Xri) == XriSyntax.V2;
            var hint = looksLikeV2 ? " If it is XRI 2.0, use -Syntax V2." : "";
            throw new XriException(e, $"Cannot resolve {DisplayText.Quote(xri.Xri)}{place}. {e.Message}{hint}");
        }
    }

    // A host that the caller wrote into an XRI is as much the caller's choice as one written into a URL.
    private Walk TrustHostOf(XriReference xri, Walk walk)
    {
        if (xri.Host is { Length: > 0 } && AbsoluteUri.IsHttp(Rewrite(xri)))
        {
            walk.GivenOrigin = HttpAddress.Parse(Rewrite(xri)).Origin;
        }

        return walk;
    }

    // Section 3.3. A fragment is the client's own business.
    private string Rewrite(XriReference xri) =>
        (Options.RequireHttps ? "https" : "http") + HttpUrls.FromXri(xri)["http".Length..].Split('#')[0];

    private Task<Link> WalkAsync(XriReference xri, Walk walk, List<Link> chain) =>
        xri is { Syntax: XriSyntax.V1, AuthorityKind: XriAuthorityKind.Uri }
            ? throw new XriException(
                XriErrorCode.NoDescriptor,
                "An XRI 1.0 with a host has no descriptor: it resolves by rewriting alone (section 3.3)."
            )
            : _proxy?.ResolveAsync(xri, walk, chain) ?? Walker.WalkAsync(xri, walk, chain);

    private Identity Judge(Link link, Walk walk)
    {
        if (!Options.VerifyCanonicalId && link.Descriptor.Syntax == XriSyntax.V2)
        {
            return new Identity(XriCanonicalIdStatus.Off);
        }

        if (link.Identity.Status == XriCanonicalIdStatus.Failed)
        {
            walk.Warn(
                $"The CanonicalID of {DisplayText.Quote(link.Name.Xri)} failed verification: "
                    + "it, or one above it, is not its parent's CanonicalID plus one sub-segment."
            );
        }

        return link.Identity;
    }
}
