namespace Xri.Engine;

/// <summary>An authority that a walk has reached.</summary>
/// <param name="Name">The authority as the XRI names it.</param>
/// <param name="Descriptor">Its own descriptor.</param>
/// <param name="Identity">The verdict on that descriptor's CanonicalID.</param>
internal sealed record Link(XriReference Name, XriDescriptor Descriptor, Identity Identity)
{
    private readonly List<Detour> _detours = [];

    /// <summary>How the descriptor arrived, or null for a configured root.</summary>
    public DescriptorAnswer? Answer { get; init; }

    public HttpReply? Reply => Answer?.Reply;

    /// <summary>What stands in for this link after its Refs and Redirects, or else the link itself.</summary>
    public Link End => StandIn ?? this;

    /// <summary>Each attempt at the descriptor's Refs and Redirects, in order. Copies share the list.</summary>
    public IReadOnlyList<Detour> Detours => _detours;

    /// <summary>The last sub-segment of <see cref="Name"/>, or null for a root or a host.</summary>
    public string? SubSegment => Name.Parts.Names.LastOrDefault()?.WithDelimiter;

    private Link? StandIn { get; init; }

    public void Attempt(Detour detour) => _detours.Add(detour);

    /// <summary>This link, with the end of one of its detours standing in for it.</summary>
    public Link LeadingTo(Link target)
    {
        var standIn = target with { Name = Name, Identity = End.Identity.AfterDetour(target.Identity) };
        return this with { StandIn = standIn };
    }
}
