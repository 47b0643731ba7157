using System.Net;
using System.Net.Sockets;

namespace Xri.Engine.Hosting.Server;

/// <summary>
/// The names that a server answers to. Answering to any would let a web page read a private server, by pointing a name
/// of its own at the server's address (DNS rebinding).
/// </summary>
internal sealed class HostPolicy
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { "localhost" };
    private readonly bool _allowsAny;

    /// <exception cref="XriException">One of the names is not a host name.</exception>
    public HostPolicy(XriServerOptions options)
    {
        _allowsAny = options.ListensEverywhere && options.HostNames.Count == 0;
        _names.UnionWith(PublishedHosts(options));
    }

    /// <summary>The host that the descriptors give, and the others that the operator named.</summary>
    public static IEnumerable<string> PublishedHosts(XriServerOptions options)
    {
        var main = options.BaseUri is { } url ? new Uri(XriZone.CheckBaseUri(url)).IdnHost : OwnHost(options);
        return options.HostNames.Select(ToAscii).Prepend(main.Trim('[', ']').TrimEnd('.')).Distinct();
    }

    /// <summary>The host of the server's URL, when the operator has given no URL.</summary>
    public static string OwnHost(XriServerOptions options)
    {
        if (options.HostNames.Count > 0)
        {
            return ToAscii(options.HostNames[0]);
        }

        if (options.ListensEverywhere)
        {
            return Dns.GetHostName().ToLowerInvariant();
        }

        // The scope of a link-local address means nothing to another computer.
        var address = new IPAddress(options.Address.GetAddressBytes());
        return address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : address.ToString();
    }

    /// <summary>The host of a Host header, without its port or the dot that may end it.</summary>
    public static string NameIn(string header) => WithoutPort(header).TrimEnd('.');

    public static string WithoutPort(string header)
    {
        var colon = header.LastIndexOf(':');
        return colon > header.LastIndexOf(']') ? header[..colon] : header;
    }

    public bool Allows(string? header)
    {
        if (_allowsAny || header is null)
        {
            return true;
        }

        var name = NameIn(header);
        return _names.Contains(name) || IPAddress.TryParse(name.Trim('[', ']'), out _);
    }

    private static string ToAscii(string name)
    {
        if (
            Uri.CheckHostName(name) == UriHostNameType.Unknown
            || !Uri.TryCreate($"http://{name}/", UriKind.Absolute, out var url)
        )
        {
            var cause = $"{DisplayText.Quote(name)} is not a host name. Write it without a scheme, port or wildcard.";
            throw new XriException(XriErrorCode.InvalidInput, cause);
        }

        return url.IdnHost.TrimEnd('.');
    }
}
