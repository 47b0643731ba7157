namespace Xri.Engine;

/// <summary>Turns resolutions into the records of a zone that gives the same answers.</summary>
/// <param name="warn">Hears of everything that a zone cannot state.</param>
public sealed class XriZoneConverter(Action<string>? warn = null)
{
    private readonly List<LiveName> _names = [];
    private readonly Dictionary<(XriSyntax, string), LiveName> _byKey = [];

    /// <summary>Adds the resolved name, its parents, and the names of its community that their Refs lead to.</summary>
    /// <exception cref="XriException">The XRI has a host, and so belongs in no zone.</exception>
    public void Add(XriResolution resolution)
    {
        ArgumentNullException.ThrowIfNull(resolution);
        if (resolution.Target.AuthorityKind == XriAuthorityKind.Uri)
        {
            var cause = $"{DisplayText.Quote(resolution.Xri)} has a host, so it belongs in no zone.";
            throw new XriException(XriErrorCode.InvalidInput, cause);
        }

        AddChain(resolution.Chain);
    }

    /// <summary>The records so far, parents first. A name that came twice has its first answer.</summary>
    public IReadOnlyList<XriZoneRecord> GetRecords() =>
        [.. _names.SelectMany(name => new RecordWriter(name, warn).Write())];

    /// <summary>The name that holds the names below the chain's end, or null if another authority has them.</summary>
    private LiveName? AddChain(IReadOnlyList<Link> chain)
    {
        LiveName? parent = null;
        var hasFollowedRef = false;
        foreach (var link in chain)
        {
            // Below =a, whose Ref is =x, the name =a*b is really =x*b.
            var name = hasFollowedRef ? ZoneNode.NameBelow(parent!.Name, link.Name) : link.Name;
            parent = AddName(name, link, parent);
            if (link.Descriptor.Ref.Count + link.Descriptor.Redirect.Count == 0)
            {
                continue;
            }

            parent = AddTargetOf(link);
            hasFollowedRef = true;
            if (parent is null)
            {
                return null;
            }
        }

        return parent;
    }

    private LiveName? AddTargetOf(Link link)
    {
        var taken = link.Detours.LastOrDefault(detour => detour.Trail.Failure is null);
        if (taken is not { Kind: DetourKind.Ref, Trail: { Xri.Community: { } community } trail })
        {
            return null;
        }

        var isOwn = XriRoot.KeyOf(community) == XriRoot.KeyOf(link.Name.Community!);
        return isOwn ? AddChain(trail.Links) : null;
    }

    private LiveName AddName(XriReference name, Link link, LiveName? parent)
    {
        parent?.NoteChild();
        var key = (link.Descriptor.Syntax, name.Key);
        if (!_byKey.TryGetValue(key, out var known))
        {
            known = new LiveName(name, link.Descriptor, LiveContent.LifetimeOf(link.Reply), parent);
            _byKey.Add(key, known);
            _names.Add(known);
        }

        return known;
    }
}
