using System.Net;

namespace Xri.Engine;

/// <summary>Chooses the proxy for a request, and keeps its password out of the URL that the platform sees.</summary>
internal sealed class Proxies(HttpSettings settings)
{
    private static IWebProxy? SystemProxy =>
#if NET
        HttpClient.DefaultProxy;
#else
        WebRequest.DefaultWebProxy;
#endif

    /// <summary>The proxy's URL, with any login still in it, or null to connect directly.</summary>
    public Uri? For(Uri target)
    {
        if (settings.Proxy is not null)
        {
            return settings.Proxy;
        }

        if (!settings.UseSystemProxy || target.IsLoopback || settings.Handler is not null)
        {
            return null;
        }

        return SystemProxy is { } system && !system.IsBypassed(target) ? system.GetProxy(target) : null;
    }

    /// <summary>What a handler needs in order to use a proxy that <see cref="For"/> chose.</summary>
    public IWebProxy? Open(Uri? proxy)
    {
        if (proxy is null)
        {
            return null;
        }

        var login = settings.ProxyCredential ?? LoginOf(proxy);
        if (settings.Proxy is null && login is null)
        {
            // The system's own object knows its credentials, and its other proxies should this one be down.
            return SystemProxy;
        }

        // The platform quotes a proxy's URL in its messages.
        var address = new Uri(proxy.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped));
        return new FixedProxy(address) { Credentials = login };
    }

    private static NetworkCredential? LoginOf(Uri proxy)
    {
        if (proxy.UserInfo.Length == 0)
        {
            return null;
        }

        var parts = proxy.UserInfo.Split([':'], 2);
        var password = parts.Length == 2 ? parts[1] : "";
        return new NetworkCredential(Uri.UnescapeDataString(parts[0]), Uri.UnescapeDataString(password));
    }

    /// <summary>Takes every request. .NET Framework's <see cref="WebProxy"/> would pass over loopback.</summary>
    private sealed class FixedProxy(Uri address) : IWebProxy
    {
        public ICredentials? Credentials { get; set; }

        public Uri GetProxy(Uri destination) => address;

        public bool IsBypassed(Uri host) => false;
    }
}
