using System.Collections.Concurrent;

namespace Xri.Engine.Resolution.Roots;

/// <summary>The roots in force: those given, and then those registered, which are read only if needed.</summary>
internal sealed class RootTable(IEnumerable<XriRoot> given, XriRootStore? store)
{
    private readonly Dictionary<string, XriRoot> _given = Index(given);
    private readonly Lazy<Dictionary<string, XriRoot>> _registered = new(() => Index(store?.Load() ?? []));

    // By each root's own spelling of its community, which is nearly always the XRI's and needs no parsing.
    private readonly ConcurrentDictionary<string, XriRoot> _found = new();

    public IEnumerable<XriRoot> All =>
        _given.Values.Concat(_registered.Value.Values.Where(root => !_given.ContainsKey(root.Key)));

    public XriRoot Find(string community)
    {
        if (_found.TryGetValue(community, out var known))
        {
            return known;
        }

        var key = XriRoot.KeyOf(community);
        var root = _given.GetValueOrDefault(key) ?? _registered.Value.GetValueOrDefault(key);
        if (root is null)
        {
            var cause = $"No root is known for the community {DisplayText.Quote(community)}, and none is built in.";
            throw new XriException(XriErrorCode.UnknownRoot, cause)
            {
                Remedy = RootRemedies.ProvideRoot.For(community),
            };
        }

        _found.TryAdd(root.Community, root);
        return root;
    }

    private static Dictionary<string, XriRoot> Index(IEnumerable<XriRoot> roots) =>
        roots.GroupBy(root => root.Key).ToDictionary(group => group.Key, group => group.Last());
}
