namespace Xri.Engine;

/// <summary>Decides which origins may see the caller's credentials and headers.</summary>
internal sealed class Trust(XriResolverOptions options, RootTable roots)
{
    private readonly HashSet<string>? _named = options.TrustedOrigins is { } origins
        ? OriginsOf(origins.Select(Check))
        : null;

    private readonly Lazy<HashSet<string>> _ofRoots = new(() =>
        OriginsOf(roots.All.SelectMany(root => root.Uri).Append(options.ProxyResolver ?? "").Where(AbsoluteUri.IsHttp))
    );

    public bool Covers(HttpAddress address, Walk walk) =>
        _named?.Contains(address.Origin)
        ?? (address.Origin == walk.GivenOrigin || _ofRoots.Value.Contains(address.Origin));

    private static string Check(string origin) =>
        AbsoluteUri.IsHttp(origin.Trim())
            ? origin
            : throw new XriException(
                XriErrorCode.InvalidUri,
                $"The trusted origin {DisplayText.Quote(origin)} must be a URL such as https://xri.example.com."
            );

    private static HashSet<string> OriginsOf(IEnumerable<string> urls) =>
        [.. urls.Select(url => HttpAddress.Parse(url.Trim()).Origin)];
}
