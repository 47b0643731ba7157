using Xri.Engine.Descriptors;
using Xri.Engine.Http.Caching;
using Xri.Engine.Http.Messages;
using Xri.Engine.Resolution.Roots;

namespace Xri.Engine.Resolution.Requests;

/// <summary>
/// Decides which origins get the caller's login and headers, and warns of what the others do not get.
/// </summary>
internal sealed class Trust(XriResolverOptions options, RootTable roots)
{
    private readonly HashSet<string>? _named = options.TrustedOrigins is { } origins ? OriginsOf(origins) : null;
    private readonly Lazy<HashSet<string>> _configured = new(() => ConfiguredOrigins(options, roots));

    private bool HasLogin => options is not { Credential: null, Token: null, Certificate: null };

    /// <summary>Whether it makes a difference that a request is <see cref="HttpCall.IsTrusted"/>.</summary>
    private bool DependsOnTrust => HasLogin || options.TrustedCertificates.Count > 0;

    /// <summary>The call, with as much of the caller's login and headers as its origin may have.</summary>
    public HttpCall Apply(
        HttpCall call,
        IEnumerable<KeyValuePair<string, string>> callerHeaders,
        ResolutionContext context
    )
    {
        if (!DependsOnTrust && !callerHeaders.Any())
        {
            return call;
        }

        var secrets = callerHeaders.Where(header => !IsHarmless(header.Key)).ToList();
        if (!Covers(call.Address, context))
        {
            WarnOfWithholding(call.Address, secrets, context);
            return call.Override(callerHeaders.Except(secrets));
        }

        if (call.IsEchoed)
        {
            var logins = secrets.FindAll(header => IsLogin(header.Key));
            callerHeaders = callerHeaders.Except(logins);
            if (logins.Count > 0 || options is not { Credential: null, Token: null })
            {
                context.Warn("TRACE is sent without credentials or cookies, because its reply would show them.");
            }
        }
        else if (options.Token is not null && !call.Address.IsHttps && !call.Address.ToUri().IsLoopback)
        {
            var cause = $"The token goes to {call.Address.Origin} unencrypted.";
            context.Warn(cause, HttpRemedies.RequireHttps);
        }

        return call.Override(callerHeaders) with
        {
            IsTrusted = DependsOnTrust,
        };
    }

    // These say what is asked for and on what condition. Without them the request would be another one.
    private static bool IsHarmless(string header) =>
        HttpSyntax.IsCondition(header)
        || header.HasPrefix("content-")
        || header.HasPrefix("accept-")
        || CacheDemands.IsDirective(header)
        || header.ToLowerInvariant() is "accept" or "range";

    private static bool IsLogin(string header) =>
        header.ToLowerInvariant() is "authorization" or "proxy-authorization" or "cookie";

    private static HashSet<string> ConfiguredOrigins(XriResolverOptions options, RootTable roots)
    {
        var urls = roots.All.SelectMany(root => root.Uri).Append(options.ProxyResolver ?? "");
        return OriginsOf(urls.Where(AbsoluteUri.IsHttp));
    }

    private static HashSet<string> OriginsOf(IEnumerable<string> urls) =>
        [.. urls.Select(url => HttpAddress.Parse(url.Trim()).Origin)];

    private bool Covers(HttpAddress address, ResolutionContext context)
    {
        if (_named is not null)
        {
            return _named.Contains(address.Origin);
        }

        return context.IsGiven(address.Origin) || _configured.Value.Contains(address.Origin);
    }

    private void WarnOfWithholding(
        HttpAddress address,
        List<KeyValuePair<string, string>> headers,
        ResolutionContext context
    )
    {
        var names = string.Join(", ", headers.Select(header => header.Key));
        var withheld = (HasLogin, headers.Count) switch
        {
            (false, 0) => null,
            (false, 1) => $"The header {names} was",
            (false, _) => $"The headers {names} were",
            (true, 0) => "Credentials were",
            (true, _) => $"Credentials and headers ({names}) were",
        };
        if (withheld is not null)
        {
            var cause = $"{withheld} withheld from {address.Origin}, which is not a trusted origin.";
            context.Warn(cause, HttpRemedies.TrustOrigin.For(address.Origin));
        }
    }
}
