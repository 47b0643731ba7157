using System.Net;
using System.Net.Security;

namespace Xri.Engine;

/// <summary>How an <see cref="XriResolver"/> finds roots and uses the network.</summary>
public sealed record XriResolverOptions
{
    /// <summary>Roots that override those of <see cref="RootStore"/>.</summary>
    public IReadOnlyList<XriRoot> Roots { get; init; } = [];

    public XriRootStore? RootStore { get; init; }

    /// <summary>The time for one request, its body included.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How often a safe request is repeated after a transient failure.</summary>
    public int MaximumRetryCount { get; init; } = 2;

    /// <summary>The most requests that are under way at once.</summary>
    public int ThrottleLimit { get; init; } = 16;

    /// <summary>Null turns caching off.</summary>
    public XriCache? Cache { get; init; } = XriCache.Shared;

    /// <summary>Offered to trusted origins when they ask.</summary>
    public NetworkCredential? Credential { get; init; }

    /// <summary>Where credentials and the caller's headers may go. Null means the origins of the roots and of URIs that the caller gives.</summary>
    public IReadOnlyList<string>? TrustedOrigins { get; init; }

    /// <summary>An HTTP proxy, with a user name and password if it needs them.</summary>
    public Uri? Proxy { get; init; }

    /// <summary>Whether the system's proxy is used when <see cref="Proxy"/> is null. It never is for loopback.</summary>
    public bool UseSystemProxy { get; init; } = true;

    /// <summary>An XRI 2.0 proxy resolver, which is asked in place of the authorities.</summary>
    public string? ProxyResolver { get; init; }

    public bool RequireHttps { get; init; }

    /// <summary>Lets a walk that has passed through a public address go on to a private one.</summary>
    public bool AllowPrivateNetwork { get; init; }

    public bool VerifyCanonicalId { get; init; } = true;

    /// <summary>Called, from any thread, with a line for each request.</summary>
    public Action<string>? Trace { get; init; }

    /// <summary>Words the cure that ends a warning or a finding. It is called from any thread.</summary>
    public XriAdviser? Adviser { get; init; }

    public XriClock Clock { get; init; } = XriClock.System;

    /// <summary>
    /// Sends the requests in place of the built-in handlers. It must not follow redirects. <see cref="Credential"/> and
    /// <see cref="Proxy"/> are then its own concern, and only literal addresses can be checked for being private.
    /// </summary>
    public HttpMessageHandler? Handler { get; init; }

    internal Connector Connector { get; init; } = new();

    internal RemoteCertificateValidationCallback? ValidateCertificate { get; init; }
}
