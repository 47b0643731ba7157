using System.Net;
using System.Security.Cryptography.X509Certificates;
using Xri.Engine.Hosting.Server;
using Xri.Engine.Hosting.Server.Wire;

namespace Xri.Engine;

/// <summary>Where and how an <see cref="XriAuthorityServer"/> serves.</summary>
public sealed record XriServerOptions
{
    /// <summary>The address to listen on. <see cref="IPAddress.IPv6Any"/> is all of them, in both families.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 picks a free one.</summary>
    public int Port { get; init; }

    /// <summary>The URL by which clients reach the server, if that is not its own.</summary>
    public string? BaseUri { get; init; }

    /// <summary>
    /// The names that clients may call the server by, besides an IP address, <c>localhost</c> and the host of
    /// <see cref="BaseUri"/>. Without that URL, the first is the host of its own. A server that listens on all
    /// addresses, and is given none, answers to any name.
    /// </summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    /// <summary>
    /// A certificate with its private key. With one, the server speaks https in place of http. An
    /// <see cref="XriCertificate"/> brings its chain, and can be reloaded.
    /// </summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Sent with <see cref="Certificate"/>. .NET Framework uses the system's store instead.</summary>
    public IReadOnlyList<X509Certificate2> IntermediateCertificates { get; init; } = [];

    /// <summary>
    /// With these, the server is also an XRI 2.0 proxy resolver. It resolves the zone's communities and those of the
    /// options' roots, which win, and it does so without the help of another proxy resolver.
    /// </summary>
    public XriResolverOptions? ProxyResolver { get; init; }

    /// <summary>Whether the zone and the certificate are read again when their files change.</summary>
    public bool Watch { get; init; }

    /// <summary>Called, from any thread, once an edit has been taken or refused. It must not throw.</summary>
    public Action<XriZoneReload>? OnReload { get; init; }

    /// <summary>Called, from any thread, before each answer is sent. It must not block or throw.</summary>
    public Action<XriServedRequest>? OnRequest { get; init; }

    /// <summary>Hears, while the server starts, of options that may not do what was meant.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Words the cure that ends a warning or a logged error. It is called from any thread.</summary>
    public XriAdviser? Adviser { get; init; }

    internal ServerLimits Limits { get; init; } = new();

    internal bool ListensEverywhere => Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any);
}

/// <summary>What came of reading a server's zone, or its certificate, again.</summary>
/// <param name="Zone">The zone that is served from here on, or null if it stays as it was.</param>
/// <param name="Failure">Why the files were refused. What was served before is still served.</param>
/// <param name="Warnings">What was odd about the files.</param>
public sealed record XriZoneReload(XriZone? Zone, XriException? Failure, IReadOnlyList<string> Warnings)
{
    /// <summary>The certificate that is served from here on, or null if it stays as it was.</summary>
    public X509Certificate2? Certificate => Tls?.Certificate;

    internal ServerTls? Tls { get; init; }
}
