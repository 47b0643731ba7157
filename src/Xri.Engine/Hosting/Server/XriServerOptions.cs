using System.Net;
using System.Security.Cryptography.X509Certificates;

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

    /// <summary>A certificate with its private key. With one, the server speaks https in place of http.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Sent with <see cref="Certificate"/>. .NET Framework takes them from the system's store instead.</summary>
    public IReadOnlyList<X509Certificate2> IntermediateCertificates { get; init; } = [];

    /// <summary>Called, from any thread, for each request before its answer is sent. It must not block or throw.</summary>
    public Action<XriServedRequest>? OnRequest { get; init; }

    /// <summary>Words the cure that ends a logged error. It is called from any thread.</summary>
    public XriAdviser? Adviser { get; init; }

    internal WireLimits Limits { get; init; } = new();

    internal bool ListensEverywhere => Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any);
}
