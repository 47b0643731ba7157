namespace Xri.Engine;

/// <summary>Refuses options under which every request would fail. No message here shows a secret.</summary>
internal static class OptionChecks
{
    public static void Check(XriResolverOptions options)
    {
        if (options.ThrottleLimit < 1 || options.Timeout <= TimeSpan.Zero)
        {
            const string Message = "The throttle limit and the time-out must be positive.";
            throw new ArgumentOutOfRangeException(nameof(options), Message);
        }

        if (options.Proxy is { } proxy && !IsProxy(proxy))
        {
            const string Message = "The proxy must be a URL such as http://proxy.example.com:3128.";
            throw new XriException(XriErrorCode.InvalidUri, Message);
        }

        foreach (var origin in options.TrustedOrigins ?? [])
        {
            CheckUrl("trusted origin", origin?.Trim() ?? "");
        }

        if (options.ProxyResolver is { } resolver)
        {
            CheckUrl("proxy resolver", resolver);
        }

        CheckHeaderValue("user agent", options.UserAgent);
        CheckLogin(options);
    }

    private static void CheckLogin(XriResolverOptions options)
    {
        if (options.RevealToken() is { } token)
        {
            CheckHeaderValue("token", token);
        }

        if (options is { Token: not null, Credential: not null })
        {
            const string Message = "A request can carry a credential or a token, but not both. Give one of them.";
            throw new XriException(XriErrorCode.InvalidInput, Message);
        }

        if (options.Certificate is { HasPrivateKey: false } certificate)
        {
            throw new XriException(
                XriErrorCode.InvalidCertificate,
                $"The client certificate {DisplayText.Quote(certificate.Subject)} has no private key."
            );
        }
    }

    private static bool IsProxy(Uri proxy) =>
        proxy.IsAbsoluteUri && proxy.Scheme is "http" or "https" or "socks4" or "socks4a" or "socks5";

    private static void CheckUrl(string role, string url)
    {
        if (!AbsoluteUri.IsHttp(url))
        {
            var shown = DisplayText.Quote(HttpAddress.Redact(url));
            throw new XriException(
                XriErrorCode.InvalidUri,
                $"The {role} {shown} must be a URL such as https://xri.example.com."
            );
        }
    }

    private static void CheckHeaderValue(string role, string value)
    {
        if (!value.HasText() || !HttpSyntax.IsFieldValue(value))
        {
            throw new XriException(
                XriErrorCode.InvalidInput,
                $"The {role} is empty, or has a line break, a control character or a non-ASCII character in it."
            );
        }
    }
}
