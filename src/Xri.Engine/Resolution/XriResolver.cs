using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution;
using Xri.Engine.Resolution.Chains;
using Xri.Engine.Resolution.Discovery;
using Xri.Engine.Resolution.Requests;
using Xri.Engine.Resolution.Roots;
using Xri.Engine.Resolution.Synonyms;

namespace Xri.Engine;

/// <summary>
/// Resolves XRIs over HTTP. It is thread-safe: concurrent calls share connections, requests under way and the throttle
/// limit. Every failure is an <see cref="XriException"/>, and each call's <c>warn</c> hears, before the call ends, what
/// was odd but not fatal.
/// </summary>
public sealed partial class XriResolver : IDisposable
{
    private readonly XriResolverOptions _options;
    private readonly Requester _requester;
    private readonly AuthorityResolver _authorities;
    private long _calls;

    /// <exception cref="XriException">An option is not valid.</exception>
    public XriResolver(XriResolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var roots = new RootTable(options.Roots, options.RootStore);
        _options = options;
        _requester = new Requester(options, roots);
        _authorities = new AuthorityResolver(options, roots, new DescriptorFetcher(_requester));
    }

    /// <summary>
    /// Does nothing. Compiling the resolver's code ahead on a spare core took less than 15% off the time to a new
    /// process's first result.
    /// </summary>
    public static void WarmUp() { }

    /// <summary>
    /// Resolves an XRI's authority and chooses its endpoints. Finding none is an error only if a service or media type
    /// is named.
    /// </summary>
    public Task<XriResolution> ResolveAsync(
        XriReference xri,
        string? service = null,
        string? mediaType = null,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        var parameters = new ResolutionParameters
        {
            Goal = service is null && mediaType is null ? Goal.Endpoints : Goal.RequiredEndpoints,
            Service = service,
            MediaType = mediaType,
            VerifiesCanonicalEquivId = true,
        };
        return RunAsync(
            xri,
            (resolver, context) => resolver.ResolveAsync(xri, parameters, context),
            warn,
            cancellationToken
        );
    }

    /// <summary>The descriptor of each sub-segment in turn, or the root's for an XRI that has none.</summary>
    public async Task<IReadOnlyList<XriDescriptor>> GetChainAsync(
        XriReference xri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        var chain = await TraceAsync(xri, ResolutionParameters.Authority, warn, cancellationToken)
            .ConfigureAwait(false);
        if (chain.Failure is { } failure)
        {
            throw AuthorityResolver.CannotResolve(xri, failure);
        }

        if (chain.Last is not { } last)
        {
            const string Cause =
                "An XRI 1.0 with a host has no descriptor: it resolves by rewriting alone (section 3.3).";
            throw AuthorityResolver.CannotResolve(xri, new XriException(XriErrorCode.NoDescriptor, Cause));
        }

        return [.. chain.Answered.DefaultIfEmpty(last).Select(authority => authority.Final.Descriptor)];
    }

    /// <summary>The descriptors at a URL, or those that the page there points to by Yadis.</summary>
    public async Task<IReadOnlyList<XriDescriptor>> GetDescriptorsAsync(
        string uri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        var address = HttpAddress.Parse(uri);
        var context = Begin([address.Origin], _options.RequireHttps, warn, cancellationToken);
        return await FinishAsync(context, new Yadis(_requester).DiscoverAsync(address, context)).ConfigureAwait(false);
    }

    /// <summary>Resolves an XRI and makes a request of its endpoint (section 3.4).</summary>
    public Task<XriResponse> SendAsync(
        XriReference xri,
        XriRequest request,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    ) =>
        RunAsync(
            xri,
            (resolver, context) => new LocalAccess(resolver, _requester, request, context).SendAsync(xri),
            warn,
            cancellationToken
        );

    /// <summary>Compares two XRIs by their text and, if that does not settle it, by their authorities.</summary>
    public Task<XriComparison> CompareAsync(
        XriReference reference,
        XriReference difference,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        var context = BeginFor([reference, difference], _options.RequireHttps, warn, cancellationToken);
        return FinishAsync(context, new SynonymComparer(_authorities, context).CompareAsync(reference, difference));
    }

    /// <summary>
    /// Ends when few requests are queueing for a connection. A batch that awaits this before each call keeps every
    /// connection busy, without holding thousands of calls that could only wait.
    /// </summary>
    public Task WaitForRoomAsync() => _requester.WaitForRoomAsync();

    /// <summary>Cancels what is still under way.</summary>
    public void Dispose() => _requester.Dispose();

    /// <inheritdoc cref="AuthorityResolver.TraceAsync"/>
    internal Task<Chain> TraceAsync(
        XriReference xri,
        ResolutionParameters parameters,
        Action<string>? warn,
        CancellationToken cancellationToken
    )
    {
        var context = BeginFor([xri], _options.RequireHttps || parameters.RequiresHttps, warn, cancellationToken);
        return FinishAsync(context, _authorities.TraceAsync(xri, parameters, context));
    }

    /// <summary>Runs work that needs more than one chain for an XRI that the caller gave.</summary>
    internal Task<T> RunAsync<T>(
        XriReference xri,
        Func<AuthorityResolver, ResolutionContext, Task<T>> work,
        Action<string>? warn,
        CancellationToken cancellationToken
    )
    {
        var context = BeginFor([xri], _options.RequireHttps, warn, cancellationToken);
        return FinishAsync(context, work(_authorities, context));
    }

    private static async Task<T> FinishAsync<T>(ResolutionContext context, Task<T> work)
    {
        try
        {
            return await work.ConfigureAwait(false);
        }
        finally
        {
            context.ReportWarnings();
        }
    }

    // A host that the caller wrote into an XRI is as much the caller's choice as one written into a URL.
    private static string? OriginOf(XriReference xri, bool requiresHttps)
    {
        try
        {
            return xri.Host.HasText() ? HttpAddress.Parse(AuthorityResolver.UrlOf(xri, requiresHttps)).Origin : null;
        }
        catch (XriException)
        {
            // Nothing can be sent to such a host, and the resolution says why if it needs to.
            return null;
        }
    }

    private ResolutionContext BeginFor(
        XriReference[] given,
        bool requiresHttps,
        Action<string>? warn,
        CancellationToken cancellationToken
    )
    {
        var hasHost = Array.Exists(given, xri => xri.Host is not null);
        string[] origins = hasHost ? [.. given.Select(xri => OriginOf(xri, requiresHttps)).OfType<string>()] : [];
        return Begin(origins, requiresHttps, warn, cancellationToken);
    }

    private ResolutionContext Begin(
        string[] origins,
        bool requiresHttps,
        Action<string>? warn,
        CancellationToken cancellationToken
    ) =>
        new(_options.Adviser, warn)
        {
            Priority = Interlocked.Increment(ref _calls),
            GivenOrigins = origins,
            RequiresHttps = requiresHttps,
            CancellationToken = cancellationToken,
        };
}
