namespace Xri.Engine;

/// <summary>How far the resolution of one XRI got, ready to be added to an <see cref="XriTree"/>.</summary>
public sealed class XriTreePath
{
    /// <summary>The path of a resolution that has been made already.</summary>
    public XriTreePath(XriResolution resolution)
    {
        ArgumentNullException.ThrowIfNull(resolution);
        Target = resolution.Target;
        Authorities = resolution.Authorities;
        Uris = resolution.LocalAccessUri;
    }

    private XriTreePath(Chain chain)
    {
        Target = chain.Xri;
        Authorities = chain.Authorities;
        Uris = chain.Uris;
        Unreached = chain.Unreached;
        Failure = chain.Failure;
    }

    /// <summary>Why the XRI did not resolve, or null if it did.</summary>
    public XriException? Failure { get; }

    internal XriReference Target { get; }

    internal IReadOnlyList<ResolvedAuthority> Authorities { get; }

    internal IReadOnlyList<string> Uris { get; }

    /// <inheritdoc cref="Chain.Unreached"/>
    internal string? Unreached { get; }

    /// <summary>Resolves an XRI. A failure is part of the path, and is not thrown.</summary>
    public static async Task<XriTreePath> TraceAsync(
        XriResolver resolver,
        XriReference xri,
        Action<string>? warn = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(resolver);
        ArgumentNullException.ThrowIfNull(xri);
        var chain = await resolver
            .TraceAsync(xri, new ResolutionParameters(), warn, cancellationToken)
            .ConfigureAwait(false);
        return new XriTreePath(chain);
    }
}
