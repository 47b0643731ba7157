using System.Net;

namespace Xri.Engine;

/// <summary>
/// Sums up everything about a request, beyond its URL, that could change the answer or who may see it. That is every
/// header, which satisfies any Vary, and the login, the proxy and the address policy.
/// </summary>
internal sealed class CacheVariants(HttpSettings settings)
{
    private readonly string _route = RouteOf(settings);
    private readonly string _login = LoginOf(settings);

    /// <summary>A digest, so that the cache holds no secret.</summary>
    public string Of(HttpCall call)
    {
        var login = call.IsTrusted ? _login : "";
        var headers = call
            .Headers.Where(header => !CacheDemands.IsDirective(header.Key))
            .Select(header => $"{header.Key.ToLowerInvariant()}:{header.Value}")
            .OrderBy(line => line, StringComparer.Ordinal);
        var reading = $"{call.Interpret is null} {call.ErrorBody}";
        return Texts.Digest($"{call.PublicOnly} {reading} {_route} {login}\n{string.Join("\n", headers)}");
    }

    private static string RouteOf(HttpSettings settings)
    {
        var proxy = settings.Proxy?.AbsoluteUri ?? (settings.UseSystemProxy ? "system" : "none");
        return Digest(settings.UserAgent, proxy, Digest(settings.ProxyCredential));
    }

    private static string LoginOf(HttpSettings settings)
    {
        var roots = string.Concat(settings.TrustedCertificates.Select(root => root.Thumbprint));
        return Digest(Digest(settings.Credential), settings.Token, settings.Certificate?.Thumbprint, roots);
    }

    private static string? Digest(NetworkCredential? login) =>
        login is null ? null : Digest(login.Domain, login.UserName, login.Password);

    private static string Digest(params string?[] parts) => Texts.Digest(string.Join("\0", parts));
}
