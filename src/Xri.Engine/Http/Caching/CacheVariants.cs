using System.Net;
using System.Runtime.CompilerServices;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Http.Caching;

/// <summary>
/// Sums up everything about a request, beyond its URL, that could change the answer or who may see it. That is every
/// header, which satisfies any Vary, and the login, the proxy, the handler and the address policy.
/// </summary>
internal sealed class CacheVariants(IHttpSettings settings)
{
    private static readonly ConditionalWeakTable<HttpMessageHandler, string> s_handlerIds = new();

    private readonly string _route = RouteOf(settings);
    private readonly string _login = LoginOf(settings);

    // The steps of a batch differ only in their URLs, so the last answer is mostly the next one too.
    private Variant? _last;

    /// <summary>A digest, so that the cache holds no secret.</summary>
    public string Of(HttpCall call)
    {
        var traits = new Traits(call.Headers, call.PublicOnly, call.IsTrusted, call.Interpret is null, call.ErrorBody);
        var variant = _last;
        if (variant is null || variant.Traits != traits)
        {
            variant = new Variant(traits, Digest(traits));
            _last = variant;
        }

        return variant.Digest;
    }

    private static string RouteOf(IHttpSettings settings)
    {
        var proxy = settings.Proxy?.AbsoluteUri ?? (settings.UseSystemProxy ? "system" : "none");

        // A proxy that is named as a trusted origin sees the certificate, whatever the request's own origin.
        var certificate = settings.TrustedOrigins is null ? null : settings.Certificate?.Thumbprint;

        // A caller's handler may add a login that we cannot see.
        var handler = settings.Handler is { } own ? s_handlerIds.GetValue(own, _ => $"{Guid.NewGuid()}") : null;
        return Digest(settings.UserAgent, proxy, Digest(settings.ProxyCredential), certificate, handler);
    }

    private static string LoginOf(IHttpSettings settings)
    {
        var roots = string.Concat(settings.TrustedCertificates.Select(root => root.Thumbprint));
        return Digest(Digest(settings.Credential), settings.BearerToken, settings.Certificate?.Thumbprint, roots);
    }

    private static string? Digest(NetworkCredential? login) =>
        login is null ? null : Digest(login.Domain, login.UserName, login.Password);

    private static string Digest(params string?[] parts) => Texts.Digest(string.Join("\0", parts));

    private string Digest(Traits traits)
    {
        var login = traits.IsTrusted ? _login : "";
        var headers = traits
            .Headers.Where(header => !CacheDemands.IsDirective(header.Key))
            .Select(header => $"{header.Key.ToLowerInvariant()}:{header.Value}")
            .OrderBy(line => line, StringComparer.Ordinal);
        var reading = $"{traits.IsRaw} {traits.ErrorBody}";
        return Texts.Digest($"{traits.PublicOnly} {reading} {_route} {login}\n{string.Join("\n", headers)}");
    }

    /// <summary>All that a variant takes from a call.</summary>
    private readonly record struct Traits(
        HeaderFields Headers,
        bool PublicOnly,
        bool IsTrusted,
        bool IsRaw,
        ErrorBody ErrorBody
    );

    private sealed record Variant(Traits Traits, string Digest);
}
