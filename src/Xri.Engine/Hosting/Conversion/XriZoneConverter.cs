using Xri.Engine.Hosting.Conversion;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Resolution.Chains;

namespace Xri.Engine;

/// <summary>Turns resolutions into the records of a zone that gives the same answers.</summary>
/// <param name="warn">Hears of everything that a zone cannot state.</param>
public sealed class XriZoneConverter(Action<string>? warn = null)
{
    private readonly List<LiveName> _names = [];
    private readonly Dictionary<(XriSyntax, string), LiveName> _byKey = [];

    /// <summary>Adds the resolved name, its parents, and the names of its community that their Refs lead to.</summary>
    /// <exception cref="XriException">The XRI has a host, or the resolution is a copy without its chain.</exception>
    public void Add(XriResolution resolution)
    {
        ArgumentNullException.ThrowIfNull(resolution);
        if (resolution.Target.AuthorityKind == XriAuthorityKind.Uri)
        {
            var cause = $"{DisplayText.Quote(resolution.Xri)} has a host, so it belongs in no zone.";
            throw new XriException(XriErrorCode.InvalidInput, cause);
        }

        if (resolution.Authorities.Count == 0)
        {
            var cause =
                $"The resolution of {DisplayText.Quote(resolution.Xri)} is a copy from another process, and lacks its "
                + "parents' descriptors. Resolve the XRI in this one.";
            throw new XriException(XriErrorCode.InvalidInput, cause);
        }

        AddChain(resolution.Authorities);
    }

    /// <summary>The records so far, parents first. A name that came twice has its first answer.</summary>
    public IReadOnlyList<XriZoneRecord> GetRecords() =>
        [.. _names.SelectMany(name => new RecordWriter(name, warn).Write())];

    /// <summary>The name that holds the names below the chain's end, or null if another authority has them.</summary>
    private LiveName? AddChain(IReadOnlyList<ResolvedAuthority> chain)
    {
        LiveName? parent = null;
        var hasFollowedRef = false;
        foreach (var authority in chain)
        {
            // Below =a, whose Ref is =x, the name =a*b is really =x*b.
            var name = hasFollowedRef ? ZoneNode.NameBelow(parent!.Name, authority.Name) : authority.Name;
            parent = AddName(name, authority, parent);
            if (authority.Descriptor.Ref.Count + authority.Descriptor.Redirect.Count == 0)
            {
                continue;
            }

            parent = AddTargetOf(authority);
            hasFollowedRef = true;
            if (parent is null)
            {
                return null;
            }
        }

        return parent;
    }

    private LiveName? AddTargetOf(ResolvedAuthority authority)
    {
        var taken = authority.Nested.FindLast(nested => nested.Failure is null);
        if (taken is not { Via.IsRef: true, Xri.Community: { } community })
        {
            return null;
        }

        var isOwn = XriRoot.KeyOf(community) == XriRoot.KeyOf(authority.Name.Community!);
        return isOwn ? AddChain(taken.Authorities) : null;
    }

    private LiveName AddName(XriReference name, ResolvedAuthority authority, LiveName? parent)
    {
        parent?.NoteChild();
        var key = (authority.Descriptor.Syntax, name.Key);
        if (!_byKey.TryGetValue(key, out var known))
        {
            known = new LiveName(name, authority.Descriptor, LiveContent.LifetimeOf(authority.Reply), parent);
            _byKey.Add(key, known);
            _names.Add(known);
        }

        return known;
    }
}
