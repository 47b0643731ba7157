namespace Xri.Engine;

/// <summary>Checks a proxy resolver's options before its server starts.</summary>
internal static class ProxyChecks
{
    /// <exception cref="XriException">No request could be made with the options.</exception>
    public static void Run(XriZone zone, XriServerOptions options)
    {
        if (options.ProxyResolver is not { } resolver)
        {
            return;
        }

        resolver.Validate();
        var communities = zone.Roots.Where(HasV2Names).Select(root => root.Content.Resolved).ToList();
        if (communities.Count == 0 && resolver is { Roots.Count: 0, RootStore: null })
        {
            const string Cause =
                "The proxy resolver has nothing to resolve: it takes XRI 2.0, and the zone is all 1.0.";
            options.Warn?.Invoke(options.Adviser.Explain(Cause, ServerRemedies.ProvideV2Names));
        }

        foreach (var root in resolver.Roots.Where(root => communities.Exists(own => XriRoot.KeyOf(own) == root.Key)))
        {
            options.Warn?.Invoke(
                $"The proxy resolver starts {DisplayText.Quote(root.Community)} at the root that it was given, so it "
                    + "finds the zone's names in that community only where that root delegates to this server."
            );
        }
    }

    private static bool HasV2Names(ZoneNode root) => root.Children.Any(node => node.Name.Syntax == XriSyntax.V2);
}
