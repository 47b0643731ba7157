using Xri.Engine.Diagnostics.Tree;
using Xri.Engine.Resolution.Chains;

namespace Xri.Engine;

/// <summary>
/// A picture of who delegates to whom, built up from resolutions and their failures. It is not thread-safe: trace the
/// paths concurrently, and add them in the order in which they should appear.
/// </summary>
public sealed class XriTree
{
    private readonly TreeNode _top = new("");

    /// <summary>Whether nothing has been added.</summary>
    public bool IsEmpty => _top.Children.Count == 0;

    /// <summary>Adds the authorities on a path. Those that the tree has already are shared.</summary>
    public void Add(XriTreePath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var node = _top;
        foreach (var authority in path.Authorities)
        {
            node = node.Child(authority.Name.Key, authority.SubSegment ?? authority.Name.Authority!);
            node.Describe(authority);
        }

        if (path.Authorities.Count == 0)
        {
            node = node.Child(path.Target.Key, path.Target.Xri);
        }
        else if (path.Unreached is { } subSegment)
        {
            node = node.Child("failed " + subSegment, subSegment);
        }

        if (path.Failure is { } failure)
        {
            var status = failure.StatusCode is { } code ? $" (HTTP {code})" : "";
            node.Note(NoteKind.Failure, $"{failure.ErrorId}{status} {failure.Uri}".Trim());
        }
        else if (path.Authorities.Count == 0)
        {
            node.Note(NoteKind.Endpoint, path.Uris);
        }
    }

    /// <summary>Draws the tree. Nothing in a descriptor can steer a terminal or add to the diagram.</summary>
    public string Render(XriTreeFormat format = XriTreeFormat.Text)
    {
        var lines = format == XriTreeFormat.Mermaid ? new MermaidTree().Draw(_top) : TextTree.Draw(_top);
        return string.Join(Environment.NewLine, lines);
    }
}

/// <summary>How an <see cref="XriTree"/> is drawn.</summary>
public enum XriTreeFormat
{
    /// <summary>Indented lines for a terminal.</summary>
    Text,

    /// <summary>A Mermaid flowchart.</summary>
    Mermaid,
}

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
