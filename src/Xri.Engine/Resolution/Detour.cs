namespace Xri.Engine;

internal enum DetourKind
{
    Redirect,
    Ref,
}

/// <summary>An XRI 2.0 Ref or Redirect that could be followed.</summary>
/// <param name="Kind">Which of the two it is.</param>
/// <param name="Target">The XRI of a Ref, or the complete URL of a Redirect.</param>
/// <param name="Recorded">What a proxy resolver found there, if one has followed it.</param>
internal sealed record Signpost(DetourKind Kind, string Target, IChainSource? Recorded = null)
{
    /// <summary>Those directly under an XRD, in priority order.</summary>
    public static IReadOnlyList<Signpost> Of(XriDescriptor xrd, XriReference xri) => Of(xrd.Redirects, xrd.Ref, xri);

    /// <summary>Those of the best of the selected services, if it has no URI of its own.</summary>
    public static IReadOnlyList<Signpost> Of(IReadOnlyList<XriService> services, XriReference xri)
    {
        if (services.Count == 0 || services[0].Uri.Count > 0)
        {
            return [];
        }

        var best = services[0].Entry;
        return Of(best.Redirects, best.Refs, xri);
    }

    private static IReadOnlyList<Signpost> Of(
        IReadOnlyList<ServiceUri> redirects,
        IReadOnlyList<string> refs,
        XriReference xri
    )
    {
        if (redirects.Count > 0)
        {
            return [.. redirects.Select(redirect => new Signpost(DetourKind.Redirect, redirect.Complete(xri)))];
        }

        return refs.Count == 0 ? [] : [.. refs.Select(reference => new Signpost(DetourKind.Ref, reference))];
    }
}

/// <summary>An attempt at a Ref or Redirect.</summary>
internal sealed class Detour(Signpost signpost, Trail trail)
{
    public DetourKind Kind => signpost.Kind;

    /// <inheritdoc cref="Signpost.Target"/>
    public string Target => signpost.Target;

    /// <summary>Where it led. If it led to choices of its own, this is the last that was tried.</summary>
    public Trail Trail { get; set; } = trail;
}
