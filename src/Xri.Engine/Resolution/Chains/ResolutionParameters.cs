using Xri.Engine.Resolution.Sources;

namespace Xri.Engine.Resolution.Chains;

/// <summary>What a caller wants to know about an XRI.</summary>
internal sealed record ResolutionParameters
{
    /// <summary>Asks for the authority's descriptor alone.</summary>
    public static ResolutionParameters Authority { get; } = new() { Goal = Goal.Authority };

    public Goal Goal { get; init; } = Goal.Endpoints;

    /// <summary>The service type, or null for the default service.</summary>
    public string? Service { get; init; }

    public string? MediaType { get; init; }

    /// <summary>Selects a descriptor's services for an XRI, in place of the usual rules.</summary>
    public Func<XriDescriptor, XriReference, IReadOnlyList<XriService>>? Select { get; init; }

    public bool FollowsRefs { get; init; } = true;

    /// <summary>Refuses plain http even if the resolver's options allow it.</summary>
    public bool RequiresHttps { get; init; }

    /// <summary>Whether to check a CanonicalEquivID, which takes a resolution of its own.</summary>
    public bool VerifiesCanonicalEquivId { get; init; }

    /// <summary>With an inspector, every mirror of the XRI's own authorities is asked.</summary>
    public IInspector? Inspector { get; init; }
}

/// <summary>How far a resolution goes.</summary>
internal enum Goal
{
    /// <summary>The answer for the last sub-segment, without following its Refs or Redirects.</summary>
    Answer,

    /// <summary>The descriptor of the XRI's authority.</summary>
    Authority,

    /// <summary>The authority's endpoints, if it has any.</summary>
    Endpoints,

    /// <summary>The authority's endpoints. Finding none is a failure.</summary>
    RequiredEndpoints,
}

/// <summary>Is shown an XRI's own chain as that is built, but not the nested chains of Refs and Redirects.</summary>
internal interface IInspector
{
    /// <summary>Sees what each mirror said. The chain goes on from the first answer.</summary>
    void Inspect(NameQuery query, Survey survey);

    /// <summary>Sees an authority before its Refs and Redirects are followed.</summary>
    Task InspectAsync(ResolvedAuthority authority, ResolutionContext context);
}
