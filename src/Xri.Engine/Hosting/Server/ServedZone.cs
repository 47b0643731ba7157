using Xri.Engine.Hosting.Server.Proxy;
using Xri.Engine.Hosting.Server.Wire;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Http.Transport;

namespace Xri.Engine.Hosting.Server;

/// <summary>All that a server answers for one version of its zone. A reload replaces it in one step.</summary>
internal sealed class ServedZone : IDisposable
{
    private readonly ZoneResponder _responder;
    private readonly ProxyResponder? _proxy;

    public ServedZone(XriZone zone, string uri, XriServerOptions options)
    {
        _responder = new ZoneResponder(zone, uri);
        if (options.ProxyResolver is { } resolverOptions)
        {
            _proxy = new ProxyResponder(_responder, resolverOptions, options.Limits);
        }
    }

    public XriZone Zone => _responder.Zone;

    public DateTimeOffset LoadedAt { get; } = DateTimeOffset.UtcNow;

    /// <summary>What a proxy resolver with these options would do with the zone, and may not be meant.</summary>
    public static void WarnOfProxy(XriZone zone, XriServerOptions options, Action<string>? warn)
    {
        if (options.ProxyResolver is not { } resolver)
        {
            return;
        }

        var communities = zone.Roots.Where(HasV2Names).Select(root => root.Content.Resolved).ToList();
        if (communities.Count == 0 && resolver is { Roots.Count: 0, RootStore: null })
        {
            const string Cause =
                "The proxy resolver has nothing to resolve: it takes XRI 2.0, and the zone is all 1.0.";
            warn?.Invoke(options.Adviser.Explain(Cause, ServerRemedies.ProvideV2Names));
        }

        foreach (var root in resolver.Roots.Where(root => communities.Exists(own => XriRoot.KeyOf(own) == root.Key)))
        {
            warn?.Invoke(
                $"The proxy resolver starts {DisplayText.Quote(root.Community)} at the root that it was given, so it "
                    + "finds the zone's names in that community only where that root delegates to this server."
            );
        }

        if (!resolver.AllowPrivateNetwork && HasPublicName(options))
        {
            var report = new ZoneReport(new XriTableOptions { Warn = warn, Adviser = options.Adviser });
            var rows = zone.Names.SelectMany(node => node.Statements).Where(LeadsToPrivateAddress);
            report.Warn([.. rows], DescribePrivateAddress, ServerRemedies.PublishPrivateDelegate);
        }
    }

    /// <inheritdoc cref="ZoneResponder.LocalPartOf"/>
    public string LocalPartOf(RequestHead request) => _responder.LocalPartOf(request.Target);

    /// <summary>Answers a GET or a HEAD.</summary>
    public Task<Answer> RespondAsync(RequestHead request, CancellationToken aborted)
    {
        var localPart = LocalPartOf(request);
        if (_proxy is not null && localPart.StartsWith(ProxyResponder.Folder, StringComparison.Ordinal))
        {
            return _proxy.RespondAsync(localPart[ProxyResponder.Folder.Length..], request.Accept, aborted);
        }

        return Task.FromResult(_responder.Find(localPart));
    }

    public void Dispose() => _proxy?.Dispose();

    private static bool HasV2Names(ZoneNode root) => root.Children.Any(node => node.Name.Syntax == XriSyntax.V2);

    private static bool HasPublicName(XriServerOptions options)
    {
        var urls = options.BaseUri is { } baseUri ? [baseUri] : options.HostNames.Select(name => $"http://{name}/");
        return urls.Any(url => !IsPrivate(url));
    }

    private static bool IsPrivate(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && AddressScope.IsPublicLiteral(uri) == false;

    private static bool LeadsToPrivateAddress(ZoneStatement row) =>
        row is { Name.Syntax: XriSyntax.V2, Type: RecordType.NextAuthority or RecordType.Redirect }
        && IsPrivate(row.Value);

    private static string DescribePrivateAddress(ZoneStatement row) =>
        $"{DisplayText.Quote(row.Name.Xri)} leads to the private address {DisplayText.Quote(row.Value)}. The proxy "
        + "resolver will ask it for any client, though other resolvers refuse to go there from a public authority.";
}
