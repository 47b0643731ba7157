using Xri.Engine.Descriptors;
using Xri.Engine.Descriptors.Xml;
using Xri.Engine.Hosting.Zones;
using Xri.Engine.Http.Messages;

namespace Xri.Engine.Diagnostics.Zones;

/// <summary>Finds where one live descriptor differs from what a zone says of its name.</summary>
internal sealed class ZoneComparison(ZoneNode node, XriDescriptor descriptor)
{
    // Both sides are read from a descriptor, so that they are in the same terms.
    private readonly DescriptorContent _zone = LiveContent.Of(LiveContent.Serve(node.Content, node.Name.Syntax));
    private readonly DescriptorContent _live = LiveContent.Of(descriptor);
    private readonly List<XriFinding> _findings = [];

    public IReadOnlyList<XriFinding> Findings => _findings;

    private XriSyntax Syntax => node.Name.Syntax;

    public void CompareEndpoints()
    {
        Compare(XriCheck.ZoneEndpoint, "endpoint", _zone.Endpoints.Select(FactOf), _live.Endpoints.Select(FactOf));
        if (_findings.Count > 0 || Syntax != XriSyntax.V2)
        {
            return;
        }

        // The order is the same, but a zone that gives numbers means those.
        var ranked = _zone.Endpoints.Intersect(node.Content.Endpoints).Select(RankOf);
        foreach (var (uri, priority) in ranked.Except(_live.Endpoints.Select(RankOf)))
        {
            var endpoint = DisplayText.Quote(uri);
            Add(XriCheck.ZoneEndpoint, $"The endpoint {endpoint} does not have the zone's priority {priority}.");
        }

        static (string, int?) RankOf(Endpoint endpoint) => (endpoint.Uri, endpoint.Priority);
    }

    public void CompareMappings()
    {
        // Mappings have no order that matters.
        Compare(XriCheck.ZoneMapping, "mapping", Sorted(_zone.Mappings), Sorted(_live.Mappings));
        CompareOne(XriCheck.ZoneMapping, "CanonicalID", XriFact(_zone.CanonicalId), XriFact(_live.CanonicalId));

        IEnumerable<Fact> Sorted(IEnumerable<string> xris) =>
            XriFacts(xris).OrderBy(fact => fact.Key, StringComparer.Ordinal);
    }

    public void CompareDelegations()
    {
        const XriCheck Check = XriCheck.ZoneDelegation;

        // Where the zone has the names below, they show whether the delegation is right.
        if (node.Authority is null || _zone.NextAuthority.Count > 0)
        {
            Compare(Check, "next authority", Folders(_zone.NextAuthority), Folders(_live.NextAuthority));
        }

        Compare(Check, "Ref", XriFacts(_zone.Refs), XriFacts(_live.Refs));
        Compare(Check, "Redirect", Urls(_zone.Redirects), Urls(_live.Redirects));

        static IEnumerable<Fact> Urls(IEnumerable<string> uris) => uris.Select(uri => new Fact(uri, uri));

        static IEnumerable<Fact> Folders(IEnumerable<string> uris) =>
            uris.Select(uri => new Fact(uri, uri.TrimEnd('/')));
    }

    public void CompareExpiry() =>
        CompareOne(XriCheck.ZoneLifetime, "Expires", TimeFact(_zone.Expires), TimeFact(_live.Expires));

    public void CompareLifetime(HttpReply reply)
    {
        var lifetime = LiveContent.LifetimeOf(reply);
        if (lifetime != node.Lifetime)
        {
            var live = lifetime is null ? "The reply states no lifetime" : $"The lifetime is {lifetime} seconds";
            Add(XriCheck.ZoneLifetime, $"{live}, but the zone's Ttl is {node.Lifetime}.");
        }
    }

    private static Fact? TimeFact(DateTimeOffset? time) =>
        XmlTime.Format(time) is { } text ? new Fact(text, text) : null;

    private Fact? XriFact(string? text) => text is null ? null : new Fact(text, KeyOf(text));

    private IEnumerable<Fact> XriFacts(IEnumerable<string> xris) => xris.Select(xri => new Fact(xri, KeyOf(xri)));

    private string KeyOf(string text) =>
        XriReference.ParseOrNull(text, Syntax) is { IsAbsolute: true } xri ? xri.Key : text;

    private Fact FactOf(Endpoint endpoint)
    {
        (string Name, string? Value)[] details =
        [
            ("service", endpoint.Service),
            ("media type", endpoint.MediaType),
            ("path", endpoint.Path),
            ("LocalID", endpoint.LocalId),
            ("append", endpoint.Append == Append.None ? null : endpoint.Append.ToString().ToLowerInvariant()),
        ];
        var present = details.Where(detail => detail.Value is not null).ToList();

        // XRI 1.0 adds the slash where an endpoint lacks it.
        return new Fact(endpoint.Uri, Syntax == XriSyntax.V1 ? endpoint.Uri.TrimEnd('/') : endpoint.Uri)
        {
            Details = string.Join(", ", present.Select(detail => $"{detail.Name} {DisplayText.Quote(detail.Value!)}")),
            DetailsKey = string.Join("\n", present.Select(detail => $"{detail.Name} {KeyOf(detail.Value!)}")),
        };
    }

    private void CompareOne(XriCheck check, string kind, Fact? stated, Fact? live)
    {
        if (stated is not null && live is not null && stated.Key != live.Key)
        {
            Add(check, $"The {kind} is {live}, but the zone says {stated}.");
            return;
        }

        Compare(check, kind, stated is null ? [] : [stated], live is null ? [] : [live]);
    }

    private void Compare(XriCheck check, string kind, IEnumerable<Fact> statedFacts, IEnumerable<Fact> liveFacts)
    {
        var stated = statedFacts.Distinct().ToList();
        var live = liveFacts.Distinct().ToList();
        var missing = stated.Except(live).ToList();
        var extra = live.Except(stated).ToList();
        if (missing.Count + extra.Count == 0 && !stated.SequenceEqual(live))
        {
            var (first, expected) = live.Zip(stated, (a, b) => (a, b)).First(pair => pair.a != pair.b);
            Add(check, $"The {kind} {first} comes before {expected}, but the zone has them the other way round.");
        }

        foreach (var fact in missing)
        {
            if (extra.Find(other => other.Key == fact.Key) is { } changed)
            {
                extra.Remove(changed);
                Add(check, $"The {kind} is {changed}, but the zone says {fact}.");
            }
            else
            {
                Add(check, $"The {kind} {fact} is missing.");
            }
        }

        foreach (var fact in extra)
        {
            Add(check, $"The {kind} {fact} is not in the zone.");
        }
    }

    private void Add(XriCheck check, string message)
    {
        // A parent that the zone only implies may well be somebody else's to describe.
        var isStated = node.HasRecords || node.Original is not null;
        var severity = isStated ? XriSeverity.Error : XriSeverity.Warning;
        _findings.Add(new XriFinding(node.Name, severity, check, descriptor.Source, message));
    }

    /// <summary>One thing that a descriptor says. Two spellings of it are equal.</summary>
    private sealed record Fact(string Text, string Key)
    {
        public string Details { get; init; } = "";

        public string DetailsKey { get; init; } = "";

        public bool Equals(Fact? other) => Key == other?.Key && DetailsKey == other.DetailsKey;

        public override int GetHashCode() => (Key, DetailsKey).GetHashCode();

        public override string ToString() =>
            Details.Length == 0 ? DisplayText.Quote(Text) : $"{DisplayText.Quote(Text)} ({Details})";
    }
}
