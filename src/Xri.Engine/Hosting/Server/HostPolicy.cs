using System.Net;

namespace Xri.Engine;

/// <summary>
/// The names that a server answers to. Answering to any would let a web page read a private server, by pointing a name
/// of its own at the server's address (DNS rebinding).
/// </summary>
internal sealed class HostPolicy
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { "localhost" };
    private readonly bool _allowsAny;

    /// <exception cref="XriException">One of the names is not a host name.</exception>
    public HostPolicy(XriServerOptions options, string? baseUri)
    {
        _allowsAny = options.ListensEverywhere && options.HostNames.Count == 0;
        _names.UnionWith(options.HostNames.Select(ToAscii));
        if (baseUri is not null)
        {
            _names.Add(new Uri(baseUri).IdnHost.TrimEnd('.'));
        }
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

    public static string ToAscii(string name)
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
