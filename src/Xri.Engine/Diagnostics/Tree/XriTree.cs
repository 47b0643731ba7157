namespace Xri.Engine;

public enum XriTreeFormat
{
    Text,
    Mermaid,
}

/// <summary>A picture of who delegates to whom, built up from resolutions and their failures. It is not thread-safe.</summary>
internal sealed class XriTree
{
    private readonly TreeNode _top = new("");

    public bool IsEmpty => _top.Children.Count == 0;

    /// <summary>Resolves an XRI for <see cref="Add"/>. A failure is part of the result, not an exception.</summary>
    public static Task<TreePath> TraceAsync(XriResolver resolver, XriReference xri, Action<string>? warn = null) =>
        resolver.RunAsync(
            async walk =>
            {
                var chain = new List<Link>();
                try
                {
                    return TreePath.Of(
                        await resolver
                            .ResolveAsync(xri, service: null, mediaType: null, walk, chain)
                            .ConfigureAwait(false)
                    );
                }
                catch (XriException e)
                {
                    return new TreePath(xri, chain, Uri: null, e);
                }
            },
            warn,
            CancellationToken.None
        );

    public void Add(TreePath path)
    {
        var node = _top;
        foreach (var link in path.Chain)
        {
            var isRoot = link.Name.Parts.Names.Count == 0;
            node = node.Child(link.Name.Key, isRoot ? link.Name.Authority! : link.Name.Parts.Names[^1].WithDelimiter);
            node.Describe(link);
        }

        if (path.Failure is { } failure)
        {
            var name = failure.SubSegment ?? (path.Chain.Count == 0 ? path.Xri.Xri : null);
            var status = failure.StatusCode is { } code ? $" (HTTP {code})" : "";
            (name is null ? node : node.Child("failed " + name, name)).Note(
                NoteKind.Failure,
                $"{failure.ErrorId}{status} {failure.Uri}".Trim()
            );
        }
        else if (path.Chain.Count == 0)
        {
            node.Child(path.Xri.Key, path.Xri.Xri).Note(NoteKind.Endpoint, path.Uri!);
        }
    }

    /// <summary>Draws the tree. Nothing in a descriptor can steer a terminal or add to the diagram.</summary>
    public string Render(XriTreeFormat format = XriTreeFormat.Text) =>
        string.Join(
            Environment.NewLine,
            format == XriTreeFormat.Mermaid ? new MermaidTree().Draw(_top) : TextTree.Draw(_top)
        );
}

/// <summary>How far the resolution of one XRI got.</summary>
internal sealed record TreePath(XriReference Xri, IReadOnlyList<Link> Chain, string? Uri, XriException? Failure)
{
    public static TreePath Of(XriResolution resolution) =>
        new(resolution.Target, resolution.Chain, resolution.Uri, Failure: null);
}
